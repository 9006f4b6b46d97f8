import { SpanSet } from '../../markup/span-set';
import { namesPairedAcrossScopes } from '../../documents/templates/pairing';
import type { CheckContext } from '../context';
import type { TemplateDocument } from '../../documents/read-document';
import { inspectMarkup } from '../inspect';
import { Holes } from '../../documents/holes';
import { kindOfPrinted } from '../../documents/kinds';
import type { Report } from '../topic';
import { checkConfig } from '../topics/config';
import { FORMS } from '../topics/forms';
import { TABLES } from '../topics/tables';
import { checkPushTemplate } from './push';
import { checkPrintedValues } from './printed-values';

const NEEDS_WHOLE_FORM = new Set([
  'form-without-submit',
  'form-submit-key-only',
  'input-outside-form',
  'softkey-outside-form',
]);

export function checkTemplate(
  document: TemplateDocument,
  context: CheckContext,
  report: Report<string>,
): void {
  const { markup, template } = document;
  const printed = kindOfPrinted(template.masked, context.url);
  checkPrintedValues(document, printed, report);
  if (printed === 'config')
    checkConfig({ markup, context, holes: Holes.of(document), report }, (offset) => template.scopeAt(offset));
  else if (printed === 'push') checkPushTemplate(template, context, report);
  else inspectMarkup(markup, context, withoutFalseNesting(document, report), template.code);
}

/** Where branches each open an element, the tree has one inside the other, as no generated page does. */
function withoutFalseNesting({ template, markup }: TemplateDocument, report: Report<string>): Report<string> {
  const loose = namesPairedAcrossScopes(template, markup.elements);
  const doubtsTables = ['table', 'thead', 'tfoot', 'tbody', 'tr', 'td', 'th', 'form'].some((name) =>
    loose.has(name),
  );
  const closed = (wanted: string): SpanSet =>
    new SpanSet(markup.elements.filter(({ name, endTag }) => name === wanted && endTag));
  // In a part of a page, another file may begin or end the table or the form.
  const isPart = closed('html').isEmpty;
  const [tables, forms] = [closed('table'), closed('form')];
  return (rule, span, ...rest) => {
    if (rule in TABLES.rules && (doubtsTables || (isPart && !tables.within(span)))) return;
    if (rule in FORMS.rules && loose.has('form')) return;
    if (isPart && NEEDS_WHOLE_FORM.has(rule) && !forms.within(span)) return;
    report(rule, span, ...rest);
  };
}
