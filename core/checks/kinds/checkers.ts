import type { CheckContext } from '../context';
import type { PhoneDocument } from '../../documents/read-document';
import type { DocumentKind } from '../../documents/kinds';
import { Holes } from '../../documents/holes';
import { inspectMarkup } from '../inspect';
import { withSafeFixes } from '../safe-fixes';
import type { Report } from '../topic';
import { checkConfig } from '../topics/config';
import { checkScenario } from '../topics/scenario';
import { checkUriList } from '../topics/uri-list';
import { checkPush } from './push';
import { checkTemplate } from './template';

type DocumentOf = { [Document in PhoneDocument as Document['kind']]: Document };
type Checker<Document> = (document: Document, context: CheckContext, report: Report<string>) => void;

const CHECKERS: { readonly [Kind in DocumentKind]: Checker<DocumentOf[Kind]> } = {
  page: ({ markup }, context, report) => {
    inspectMarkup(markup, context, report);
  },
  template: checkTemplate,
  // All of its markup is in its outputs.
  program: () => undefined,
  push: checkPush,
  'uri-list': ({ text }, context, report) => {
    checkUriList(text, context, report);
  },
  scenario: ({ text }, _context, report) => {
    checkScenario(text, report);
  },
  config: ({ markup }, context, report) => {
    checkConfig({ markup, context, holes: Holes.NONE, report });
  },
};

export function checkKind<Kind extends DocumentKind>(
  document: DocumentOf[Kind] & { readonly kind: Kind },
  context: CheckContext,
  report: Report<string>,
): void {
  CHECKERS[document.kind](document, context, withSafeFixes(document, report));
}
