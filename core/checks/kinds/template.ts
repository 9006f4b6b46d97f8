import { SpanSet } from '../../markup/span-set';
import { isEmptyElement } from '../../markup/tolerant/html-habits';
import { firstOverlap } from '../../documents/templates/code';
import { readEchoes } from '../../documents/templates/echoes';
import { namesPairedAcrossScopes } from '../../documents/templates/pairing';
import { parseTemplate } from '../../documents/templates/parse';
import type { CheckContext } from '../context';
import type { TemplateDocument } from '../../documents/read-document';
import { inspectMarkup } from '../inspect';
import { kindOfOutput } from '../../documents/kinds';
import type { Report } from '../topic';
import { FORMS } from '../topics/forms';
import { TABLES } from '../topics/tables';
import { checkPushTemplate } from './push';

/** The rules that one string settles. Which strings are printed together, and in what order, is not known. */
const ECHO_RULES = new Set([
  'raw-ampersand',
  'undefined-entity',
  'dropped-entity',
  'unclosed-element',
  'invalid-uri',
  'uri-firmware',
  'softkey-label-length',
]);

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
  const printed = kindOfOutput('', template.masked);
  // What a provisioning template sets is known only once it has run.
  if (printed === 'config') return;
  if (printed === 'push') checkPushTemplate(template, context, report);
  else inspectMarkup(markup, context, withoutFalseNesting(document, report), template.code);
  checkEchoes(document, context, report);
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

/** Offers no fixes, because those would have to rewrite code. */
function checkEchoes(document: TemplateDocument, context: CheckContext, report: Report<string>): void {
  const echo = document.dialect?.echo;
  if (!echo) return;
  const { template, strings } = readEchoes(document.template, echo);
  if (strings.length === 0) return;
  const markup = parseTemplate(template);
  const emptyElements = new Set(
    markup.elements.filter(({ name }) => isEmptyElement(name)).map(({ start }) => start),
  );
  const reportEchoed: Report<string> = (rule, span, message) => {
    if (!ECHO_RULES.has(rule) || !firstOverlap(strings, { start: span.start, end: span.start + 1 })) return;
    if (rule !== 'unclosed-element' || emptyElements.has(span.start)) report(rule, span, message);
  };
  inspectMarkup(markup, context, reportEchoed, template.code);
}
