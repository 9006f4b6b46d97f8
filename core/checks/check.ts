import type { FileReader } from '../base/ports';
import type { CheckContext } from './context';
import type { PhoneDocument } from '../documents/read-document';
import type { Finding } from './finding';
import { Holes } from '../documents/holes';
import { outside } from './inspect';
import { checkKind } from './kinds/checkers';
import { RULES, TOPICS } from './rules';
import { withoutSuppressed } from './suppression';
import type { Report } from './topic';
import { checkDirectives } from './topics/comments';
import { fatalProblem, ruleOfProblem } from './topics/xml';

const NO_FIXES: Finding['fixes'] = [];

/**
 * What the document's own text shows at once. The findings are in source order, except that the mistake at which
 * the phone gives up comes first.
 */
export function checkDocument(document: PhoneDocument, context: CheckContext): Finding[] {
  return finish(collect(document, context).findings, document);
}

/** Every rule: also those that read the files around the document, or need its layout. */
export async function checkWithFiles(
  document: PhoneDocument,
  context: CheckContext,
  files: FileReader,
): Promise<Finding[]> {
  const { findings, report } = collect(document, context);
  const holes = Holes.of(document);
  const inspection = { document, context, holes, files, report: outside(holes, report) };
  for (const topic of TOPICS) if (topic.inspectAsync) await topic.inspectAsync(inspection);
  return finish(findings, document);
}

function collect(
  document: PhoneDocument,
  context: CheckContext,
): { findings: Finding[]; report: Report<string> } {
  const findings: Finding[] = [];
  const report: Report<string> = (rule, { start, end }, message, ...fixes) => {
    const severity = context.severities?.[rule] ?? RULES.get(rule)?.severity;
    if (!severity || severity === 'off') return;
    findings.push({ rule, severity, message, start, end, fixes: fixes.length > 0 ? fixes : NO_FIXES });
  };
  checkKind(document, context, report);
  checkDirectives(document, RULES, report);
  return { findings, report };
}

function finish(findings: Finding[], document: PhoneDocument): Finding[] {
  const fatal = 'markup' in document ? fatalProblem(document.markup) : undefined;
  const rank = ({ rule, start }: Finding): number =>
    fatal?.start === start && rule === ruleOfProblem(fatal) ? -1 : start;
  return withoutSuppressed(findings, document).sort((a, b) => rank(a) - rank(b));
}
