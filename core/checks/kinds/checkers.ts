import type { CheckContext } from '../context';
import type { PhoneDocument } from '../documents';
import { inspectMarkup } from '../inspect';
import type { Report } from '../topic';

export function checkKind(document: PhoneDocument, context: CheckContext, report: Report<string>): void {
  if (document.kind === 'page') inspectMarkup(document.markup, context, report);
}
