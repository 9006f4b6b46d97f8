import type { CheckContext } from '../context';
import type { TemplateDocument } from '../../documents/read-document';
import { inspectMarkup } from '../inspect';
import { Holes } from '../../documents/holes';
import { kindOfPrinted } from '../../documents/kinds';
import type { Report } from '../topic';
import { checkConfig } from '../topics/config';
import { withoutFalseNesting } from './false-nesting';
import { checkPushTemplate } from './push';
import { checkPrintedValues } from './printed-values';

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
