import type { Assignment } from '../../config/config-document';
import { parseDigitMap } from '../../config/digit-map';
import { hasPlaceholder } from '../../config/values';
import type { Inspection } from '../topic';
import type { ConfigRule } from './config-rules';

const DIGIT_MAP = /^dialplan(?:\.\d+)?\.digitmap(\.timeOut)?$/;

export function checkDigitMap(
  { holes, report }: Inspection<ConfigRule>,
  { name, value, valueSpan }: Assignment,
): void {
  const found = DIGIT_MAP.exec(name);
  if (!found || holes.within(valueSpan) || hasPlaceholder(value)) return;
  if (found[1]) {
    if (!/^[\d\s|]*$/.test(value))
      report('digit-map', valueSpan, `${name} takes whole seconds with | between them, as in 3|3|5.`);
    return;
  }
  // A reference such as &#35; makes the value shorter than its source.
  const isAsWritten = value.length === valueSpan.end - valueSpan.start;
  for (const { start, end, message } of parseDigitMap(value).problems) {
    const span = isAsWritten ? { start: valueSpan.start + start, end: valueSpan.start + end } : valueSpan;
    report('digit-map', span, `${message} The phone probably ignores this pattern.`);
  }
}
