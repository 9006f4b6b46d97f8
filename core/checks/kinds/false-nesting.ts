import type { TemplateDocument } from '../../documents/read-document';
import { namesPairedAcrossScopes, namesPairedWithCode } from '../../documents/templates/pairing';
import { SpanSet } from '../../markup/span-set';
import type { Report } from '../topic';
import { FORMS } from '../topics/forms';
import { TABLES } from '../topics/tables';

const NEEDS_WHOLE_FORM = new Set([
  'form-without-submit',
  'form-submit-key-only',
  'input-outside-form',
  'softkey-outside-form',
]);

/** Where branches each open an element, the tree has one inside the other, as no generated page does. */
export function withoutFalseNesting(
  { template, markup }: Pick<TemplateDocument, 'template' | 'markup'>,
  report: Report<string>,
  { isWhole = false } = {},
): Report<string> {
  const loose = namesPairedAcrossScopes(template, markup.elements);
  const doubtsTables = ['table', 'thead', 'tfoot', 'tbody', 'tr', 'td', 'th', 'form'].some((name) =>
    loose.has(name),
  );
  const closed = (wanted: string): SpanSet =>
    new SpanSet(markup.elements.filter(({ name, endTag }) => name === wanted && endTag));
  // In a part of a page, another file may begin or end the table or the form.
  const isPart = !isWhole && closed('html').isEmpty;
  const [tables, forms] = [closed('table'), closed('form')];
  const mayPrintForm =
    template.includes.length > 0 || loose.has('form') || namesPairedWithCode(template).has('form');
  return (rule, span, ...rest) => {
    if (rule === 'softkey-outside-form' && mayPrintForm) return;
    if (rule in TABLES.rules && (doubtsTables || (isPart && !tables.within(span)))) return;
    if (rule in FORMS.rules && loose.has('form')) return;
    if (isPart && NEEDS_WHOLE_FORM.has(rule) && !forms.within(span)) return;
    report(rule, span, ...rest);
  };
}
