import { closest, didYouMean } from '../../base/suggest';
import { assignmentsIn, firmwareFor, isAppParameter, type Assignment } from '../../config/config-document';
import { fileLists, MASTER_LIMITS } from '../../config/master-file';
import { splitModelSuffix } from '../../config/model-suffix';
import { configProblems } from '../../config/xml-problems';
import { VVX } from '../../facts/models';
import {
  findParameter,
  isIgnoredParameter,
  MISPRINTED_PARAMETERS,
  PARAMETERS,
  vvxFactoryValueOf,
} from '../../facts/parameters';
import { fixesOf } from '../../markup/edits';
import { fatalProblem } from '../../markup/fatal-problem';
import type { Span } from '../../markup/tree';
import { guess, replacing } from '../finding';
import type { Inspection, Topic } from '../topic';
import { checkDigitMap } from './config-digit-map';
import { checkConfigFiles } from './config-files';
import { CONFIG_RULES, type ConfigInspection, type ConfigRule } from './config-rules';
import { checkValue } from './config-values';
import { ruleOfProblem } from './xml';

export const CONFIGURATION: Topic<ConfigRule> = {
  title: 'Configuration',
  rules: CONFIG_RULES,
  async inspectAsync({ document, context, report, files }) {
    if (document.kind === 'config')
      await checkConfigFiles({ markup: document.markup, context, report }, files);
  },
};

const NAMES = PARAMETERS.map(({ name }) => name);

/** Tells the branches of a template apart. Parameters of one scope are printed together. */
type ScopeAt = (offset: number) => number;

/** What can be told from the file alone. `checkConfigFiles` does the rest. */
export function checkConfig(inspection: Inspection<string>, scopeAt: ScopeAt = () => 0): void {
  checkXml(inspection);
  checkParameters(inspection, scopeAt);
  checkMasterLimits(inspection);
}

function checkXml({ markup, report }: Inspection<string>): void {
  const { verdict } = markup;
  const problems = configProblems(markup);
  const fatal = fatalProblem({ ...markup, problems });
  const effect = ' Until then, the phone loads nothing from this file.';
  for (const problem of problems) {
    const message = problem === fatal ? problem.message + effect : problem.message;
    // Text outside the elements may be settings in some other format, which a root would only hide.
    const isGuess =
      problem.kind === 'root' &&
      markup.children.some((node) => node.kind === 'text' && node.value.trim() !== '');
    const fixes = fixesOf(problem);
    report(ruleOfProblem(problem), problem, message, ...(isGuess ? fixes.map(guess) : fixes));
  }
  if (verdict && !fatal) {
    const place = { start: verdict.offset, end: verdict.offset };
    report('xml-syntax', place, `This is not well-formed XML (${verdict.message}). Correct it.${effect}`);
  }
}

function checkParameters(inspection: Inspection<ConfigRule>, scopeAt: ScopeAt): void {
  const { markup, context, holes } = inspection;
  const profiles = firmwareFor(markup, context.targets);
  const refused = new Set(markup.problems.map(({ start }) => start));
  const all = assignmentsIn(markup);
  for (const assignment of all)
    if (!refused.has(assignment.nameSpan.start)) checkDigitMap(inspection, assignment);
  const assignments = all.filter(({ name }) => isAppParameter(name));
  const written = new Set(assignments.map(({ name }) => name));
  const firsts = new Map<string, Assignment>();
  for (const assignment of assignments) {
    const { name, nameSpan } = assignment;
    // A half-typed or repeated attribute already has its XML error.
    const [plainName, suffix] = splitModelSuffix(name);
    if (isIgnoredParameter(plainName) || refused.has(nameSpan.start) || holes.within(nameSpan)) continue;
    const parameter = findParameter(plainName);
    const tooOld = parameter && suffix ? profiles.find(({ modelSuffixes }) => !modelSuffixes) : undefined;
    if (tooOld) {
      const message = `A model after a parameter's name needs firmware 3.3, so ${tooOld.id} ignores this. Give that model its own file.`;
      inspection.report('later-parameter', nameSpan, message);
    }
    const key = `${String(scopeAt(nameSpan.start))} ${name}`;
    const first = firsts.get(key);
    if (!parameter) reportUnknown(inspection, assignment, written);
    else if (first) reportDuplicate(inspection, assignment, first);
    else {
      firsts.set(key, assignment);
      checkValue({
        ...inspection,
        profiles,
        parameter,
        assignment,
        isComputed: holes.within(assignment.valueSpan),
      });
    }
  }
}

function reportUnknown(
  { context, report }: ConfigInspection,
  { name, value, nameSpan }: Assignment,
  written: ReadonlySet<string>,
): void {
  const [plainName, suffix] = splitModelSuffix(name);
  const onVvx = vvxFactoryValueOf(plainName);
  if (onVvx !== undefined) {
    // A boot server holds files for several generations, and a factory value asks for nothing.
    if (['', onVvx].includes(value.trim()) || context.targets.some(({ model }) => model === VVX)) return;
    report(
      'unknown-parameter',
      nameSpan,
      `Only VVX phones have ${plainName}. If it is for them, add vvx to the models.`,
    );
    return;
  }
  const withSuffix = (found: string | undefined) => found && (suffix ? `${found}.${suffix}` : found);
  const corrected = withSuffix(MISPRINTED_PARAMETERS.get(plainName));
  const meant = corrected ?? withSuffix(closest(plainName, NAMES));
  const message = corrected
    ? `${name} is a misprint in Polycom's guide. The parameter is ${corrected}.`
    : `${name} is no known parameter, so the phone probably ignores it.${didYouMean(meant)}`;
  const isCertain = corrected !== undefined || meant?.toLowerCase() === name.toLowerCase();
  const renames = meant && !written.has(meant) ? [replacing(`Change to ${meant}`, nameSpan, meant)] : [];
  report('unknown-parameter', nameSpan, message, ...(isCertain ? renames : renames.map(guess)));
}

function reportDuplicate(
  { markup, holes, report }: Inspection<ConfigRule>,
  { name, value, nameSpan, valueSpan }: Assignment,
  first: Assignment,
): void {
  const message = `${name} is already set earlier in this file, and the first value probably wins. Keep only one.`;
  const start = nameSpan.start - (markup.text[nameSpan.start - 1] === ' ' ? 1 : 0);
  const isComputed =
    holes.within(valueSpan) || holes.within(first.valueSpan) || holes.within({ start, end: nameSpan.end });
  const isRedundant = value === first.value && !markup.verdict && !isComputed;
  const removal = replacing('Remove the repetition', { start, end: valueSpan.end + 1 }, '');
  report('duplicate-parameter', nameSpan, message, ...(isRedundant ? [removal] : []));
}

function checkMasterLimits({ markup, holes, report }: Inspection<ConfigRule>): void {
  const check = (span: Span, what: string, { length }: string, limit: number): void => {
    if (length <= limit || holes.within(span)) return;
    const message = `This ${what} has ${String(length)} characters, and the phone takes ${String(limit)}. Shorten it.`;
    report('master-file-limit', span, message);
  };
  for (const { attribute, entries } of fileLists(markup)) {
    if (!holes.within(attribute))
      check(attribute.nameSpan, 'list', attribute.value, MASTER_LIMITS.listLength);
    for (const entry of entries) check(entry, 'name', entry.name, MASTER_LIMITS.nameLength);
  }
  for (const { name, value, valueSpan } of markup.elements.flatMap(({ attributes }) => attributes)) {
    if (valueSpan && name.startsWith('app_file_path'))
      check(valueSpan, 'path', value, MASTER_LIMITS.nameLength);
  }
}
