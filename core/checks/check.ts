import type { FileReader } from '../base/ports';
import { Holes } from '../documents/holes';
import { programOf, type PhoneDocument } from '../documents/read-document';
import { fatalProblem } from '../markup/fatal-problem';
import type { CheckContext } from './context';
import type { Finding } from './finding';
import { outside } from './inspect';
import { checkKind } from './kinds/checkers';
import { checkCode, inSource } from './kinds/program';
import { RULES, TOPICS } from './rules';
import { directivesOf, withoutSuppressed, type Directive } from './suppression';
import { onMicrobrowsers } from './targets';
import type { Report } from './topic';
import { checkDirectives } from './topics/comments';
import { PROGRAMS, UNESCAPED_HINT } from './topics/escaping';
import { ruleOfProblem } from './topics/xml';

const NO_FIXES: Finding['fixes'] = [];

/**
 * What the document's own text shows at once. The findings are in source order, except that the mistake at which
 * the phone gives up comes first.
 */
export function checkDocument(document: PhoneDocument, context: CheckContext): Finding[] {
  const { findings, directives } = collect(document, context);
  return finish(findings, document, directives);
}

/** Every rule: also those that read the files around the document, or need its layout. */
export async function checkWithFiles(
  document: PhoneDocument,
  context: CheckContext,
  files: FileReader,
): Promise<Finding[]> {
  const { findings, report, directives } = collect(document, context);
  for (const part of partsOf(document, context, report)) {
    const own = part.document.kind === 'config' ? part.context : onMicrobrowsers(part.context);
    if (!own) continue;
    const holes = Holes.of(part.document);
    const inspection = {
      document: part.document,
      context: own,
      holes,
      files,
      report: outside(holes, part.report),
    };
    for (const topic of TOPICS) if (topic.inspectAsync) await topic.inspectAsync(inspection);
  }
  // What the other rules make of compressed bytes is of no use.
  const compressed = findings.find(({ rule }) => rule === 'compressed-page');
  return compressed ? [compressed] : finish(findings, document, directives);
}

/** The document, and each text that its code writes. */
function partsOf(document: PhoneDocument, context: CheckContext, report: Report<string>) {
  const program = programOf(document);
  // Only a server that runs files by their names has the pages that a program links to beside it.
  const inOutput = program?.language === 'PHP' ? context : { ...context, url: undefined };
  const outputs = program?.outputs.map((output) => ({
    document: output.document,
    context: inOutput,
    report: inSource(output, program, report),
  }));
  return [{ document, context, report }, ...(outputs ?? [])];
}

function collect(
  document: PhoneDocument,
  context: CheckContext,
): { findings: Finding[]; report: Report<string>; directives: Directive[] } {
  const findings: Finding[] = [];
  const isForWebBrowser = !onMicrobrowsers(context);
  const report: Report<string> = (id, { start, end }, message, ...fixes) => {
    const rule = id === UNESCAPED_HINT ? 'unescaped-data' : id;
    const chosen = context.severities?.[rule] ?? RULES.get(rule)?.severity;
    if (!chosen || chosen === 'off' || (isForWebBrowser && rule in PROGRAMS.rules && rule !== 'unread-code'))
      return;
    const severity = id === UNESCAPED_HINT ? 'hint' : chosen;
    findings.push({ rule, severity, message, start, end, fixes: fixes.length > 0 ? fixes : NO_FIXES });
  };
  const program = programOf(document);
  for (const part of partsOf(document, context, report)) checkKind(part.document, part.context, part.report);
  if (program) checkCode(document.text, program, report);
  if (isForWebBrowser && document.kind === 'page')
    report(
      'vvx-page',
      { start: 0, end: 0 },
      'This page is checked only for <softkey>, since a VVX shows it in a web browser.',
    );
  const directives = directivesOf(document);
  checkDirectives(directives, RULES, report);
  return { findings, report, directives };
}

function finish(findings: Finding[], document: PhoneDocument, directives: readonly Directive[]): Finding[] {
  const fatal = 'markup' in document ? fatalProblem(document.markup) : undefined;
  const rank = ({ rule, start }: Finding): number =>
    fatal?.start === start && rule === ruleOfProblem(fatal) ? -1 : start;
  const distinct = programOf(document) ? withoutRepeats(findings) : findings;
  return withoutSuppressed(distinct, document, directives).sort((a, b) => rank(a) - rank(b));
}

/** One string may reach several outputs. The first finding counts, unless a later one is more severe. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const byPlace = new Map<string, Finding>();
  for (const finding of findings) {
    const key = `${finding.start} ${finding.rule}`;
    const known = byPlace.get(key);
    if (!known || (known.severity === 'hint' && finding.severity !== 'hint')) byPlace.set(key, finding);
  }
  return [...byPlace.values()];
}
