import type { MarkupDocument } from '../markup/document';
import type { CheckContext } from './context';
import type { DocumentKind, PhoneDocument } from './documents';
import type { Finding } from './finding';
import { RULES, TOPICS } from './rules';
import type { Report } from './topic';
import { fatalProblem, ruleOfProblem } from './topics/xml';

type Checker = (document: PhoneDocument, context: CheckContext, report: Report<string>) => void;

const CHECKERS: Readonly<Record<DocumentKind, Checker>> = {
  page: ({ markup }, context, report) => {
    inspectMarkup(markup, context, report);
  },
};

/** The findings in source order, except that the mistake at which the phone gives up comes first. */
export function checkDocument(document: PhoneDocument, context: CheckContext): Finding[] {
  const findings: Finding[] = [];
  CHECKERS[document.kind](document, context, (rule, { start, end }, message, ...fixes) => {
    const severity = context.severities?.[rule] ?? RULES.get(rule)?.severity;
    if (severity && severity !== 'off') findings.push({ rule, severity, message, start, end, fixes });
  });
  return inReadingOrder(findings, document.markup);
}

function inspectMarkup(markup: MarkupDocument, context: CheckContext, report: Report<string>): void {
  const visitors = TOPICS.map((topic) => topic.inspect({ markup, context, report }));
  for (const element of markup.elements) {
    for (const visitor of visitors) visitor.element?.(element);
  }
  for (const visitor of visitors) visitor.end?.();
}

function inReadingOrder(findings: Finding[], markup: MarkupDocument): Finding[] {
  const fatal = fatalProblem(markup);
  const rank = ({ rule, start }: Finding): number =>
    fatal?.start === start && rule === ruleOfProblem(fatal) ? -1 : start;
  return findings.sort((a, b) => rank(a) - rank(b));
}
