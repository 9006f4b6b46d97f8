import type { Fix } from '../../markup/document';
import { DIRECTIVES, parseScenario, type ScenarioProblem } from '../../scenario/parse';
import { splitPhoneNumber, UnknownStepError } from '../../scenario/steps/step';
import { closest, didYouMean } from '../../base/suggest';
import { guess, replacing } from '../finding';
import type { Report, Rule, Topic } from '../topic';

const RULES = {
  'scenario-line': {
    severity: 'error',
    doc: 'Each line of a scenario is a step, a setting or a comment. A scenario with a wrong line is not run.',
    example: {
      kind: 'scenario',
      bad: 'open index.xhtml\nfolow Sales',
      good: 'open index.xhtml\nfollow Sales',
    },
  },
} satisfies Record<string, Rule>;

export const SCENARIOS: Topic<keyof typeof RULES> = { title: 'Scenarios', rules: RULES };

/** Only these get a fix, since each try parses a line again. */
const LONGEST_FIXED_LINE = 500;

export function checkScenario(text: string, report: Report<keyof typeof RULES | 'input-limit'>): void {
  const { problems, unread } = parseScenario(text);
  // At the top it is among the findings that an editor has room for.
  if (unread) report('input-limit', { start: 0, end: 0 }, unread.message);
  for (const problem of problems.filter((other) => other !== unread)) {
    const [, line] = splitPhoneNumber(text.slice(problem.start, problem.end));
    const { misspelling } = problem;
    const isUnknownStep = misspelling instanceof UnknownStepError;
    const meant = (isUnknownStep ? misspeltSetting(line) : undefined) ?? misspelling?.meant;
    // The list of all steps is left out, because completion offers them in an editor.
    const message = isUnknownStep ? misspelling.complaint + didYouMean(meant) : problem.message;
    report('scenario-line', problem, message, ...respelling(problem, line, meant));
  }
}

function misspeltSetting(line: string): string | undefined {
  return closest(
    line.replace(/\s.*/s, ''),
    DIRECTIVES.map(({ name }) => name),
  );
}

/** Puts the suggested words in the place of as many, at the start of the line or else at its end. */
function respelling(problem: ScenarioProblem, line: string, meant: string | undefined): Fix[] {
  if (meant === undefined || line.length > LONGEST_FIXED_LINE) return [];
  const words = String.raw`\S+(?:\s+\S+){${meant.split(' ').length - 1}}`;
  const candidates = [`^${words}`, `${words}$`, String.raw`(?<=^set\s+)[^=\s]+`].map((place) =>
    line.replace(new RegExp(place), () => meant),
  );
  const fixed = candidates.find((candidate) => parseScenario(`${candidate}\nreboot`).problems.length === 0);
  return fixed === undefined
    ? []
    : [
        guess(
          replacing(`Change to "${meant}"`, { start: problem.end - line.length, end: problem.end }, fixed),
        ),
      ];
}
