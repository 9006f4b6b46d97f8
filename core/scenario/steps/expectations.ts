import { InputError } from '../../base/errors';
import { resolveUrl } from '../../base/urls';
import type { Phone } from '../../phone/phone';
import { VIEWS, type Screen } from '../../phone/screen';
import { ComparisonError, quoted, StepError } from './step-error';
import { collapsed, oneOf, unquoted, type Verb } from './verb';

interface Expectation {
  readonly holds: (screen: Screen, phone: Phone) => boolean;
  readonly expected: string;
  readonly actual: (screen: Screen) => string;
  /** The expected and the actual lines, where showing them side by side helps. */
  readonly sides?: (screen: Screen) => readonly [readonly string[], readonly string[]];
}

function expectation(
  subject: string,
  takes: string,
  doc: string,
  read: (argument: string) => Expectation,
): Verb {
  return {
    name: `expect ${subject}`,
    takes,
    doc,
    prepare(argument) {
      const { holds, expected, actual, sides } = read(argument);
      return (phone) => {
        const screen = phone.screen();
        if (holds(screen, phone)) return;
        const message = `Expected ${expected}, but ${actual(screen)}.`;
        if (!sides) throw new StepError(message);
        const [wanted = '', shown = ''] = sides(screen).map((lines) => lines.join('\n'));
        throw new ComparisonError(message, {
          claim: `Expected ${expected}.`,
          expected: wanted,
          actual: shown,
        });
      };
    },
  };
}

const shownText = ({ lines }: Screen): string =>
  lines.length > 0 ? `the screen shows ${quoted(lines)}` : 'the screen shows no text';

export const EXPECTATIONS: readonly Verb[] = [
  expectation(
    'text',
    'WORDS',
    'The words are on the screen now, wherever the lines break. Case counts.',
    (words) => ({
      holds: (screen) => shows(screen, unquoted(words)),
      expected: `the text "${unquoted(words)}"`,
      actual: shownText,
      sides: ({ lines }) => [[unquoted(words)], lines],
    }),
  ),
  expectation('no text', 'WORDS', 'The words are not on the screen.', (words) => ({
    holds: (screen) => !shows(screen, unquoted(words)),
    expected: `no text "${unquoted(words)}"`,
    actual: shownText,
  })),
  expectation(
    'softkeys',
    'LABEL, LABEL…',
    'The soft keys have exactly these labels, from the left, in full or as they are drawn.',
    (argument) => {
      const labels = withoutLastBlanks(argument.split(/[,|]/).map((label) => unquoted(label.trim())));
      return {
        holds: ({ softkeys }, { softKeyLabels }) =>
          [softkeys, softKeyLabels].some((keys) => quoted(withoutLastBlanks(keys)) === quoted(labels)),
        expected: `the soft keys ${quoted(labels)}`,
        actual: ({ softkeys }) => `they are ${quoted(softkeys)}`,
        sides: ({ softkeys }) => [labels, withoutLastBlanks(softkeys)],
      };
    },
  ),
  expectation(
    'focus',
    'TEXT',
    'The focused link or button has this text, or the focused field this content.',
    (text) => ({
      holds: ({ focus }) => focus !== null && collapsed(focus) === collapsed(unquoted(text)),
      expected: `the focus on "${unquoted(text)}"`,
      actual: ({ focus }) => (focus === null ? 'nothing has it' : `it is on "${focus}"`),
    }),
  ),
  expectation('url', 'URL-OR-ITS-END', 'The page on the screen has this address.', (text) => ({
    holds: ({ url }) => url !== null && isAddress(url, unquoted(text)),
    expected: `the URL ${unquoted(text)}`,
    actual: ({ url }) => (url === null ? 'the screen has none' : `it is ${url}`),
  })),
  expectation('view', VIEWS.join('|'), 'This view is in front.', (name) => {
    const wanted = oneOf(VIEWS, name, 'view');
    return {
      holds: ({ view }) => view === wanted,
      expected: `the ${wanted} view`,
      actual: ({ view }) => `the ${view} view is showing`,
    };
  }),
  {
    name: 'expect error',
    takes: 'WORDS',
    doc: 'The page did not load or is not well-formed, and the error or its cause has these words.',
    prepare: (words) => (phone) => {
      const problem = pageProblem(phone);
      if (problem?.includes(unquoted(words))) return;
      const actual = problem === undefined ? 'there is none' : `it is "${problem}"`;
      throw new StepError(`Expected an error with "${unquoted(words)}", but ${actual}.`);
    },
  },
  {
    name: 'expect screenshot',
    takes: 'NAME',
    doc: 'The LCD equals the stored picture of this model. Only in scenarios.',
    prepare(argument) {
      const name = unquoted(argument).replace(/\.png$/i, '');
      if (!/^[\p{L}\p{N}][\p{L}\p{M}\p{N} _-]{0,59}$/u.test(name)) {
        throw new InputError(
          `Name a screenshot with up to 60 letters, digits, spaces, - and _, not "${argument}".`,
        );
      }
      return (_, { compareScreenshot }) => {
        if (!compareScreenshot) throw new StepError('Only a scenario has stored screenshots.');
        return compareScreenshot(name);
      };
    },
  },
];

/** What is wrong with the page in front: the phone's error line, and its cause. */
export function pageProblem(phone: Phone): string | undefined {
  const { view, error } = phone.screen();
  const cause = error === null ? phone.failure : phone.failure?.replace(`: ${error}`, '');
  const parts = view === 'call' ? [] : [error, cause].filter((part) => typeof part === 'string');
  return parts.length > 0 ? parts.join(': ') : undefined;
}

/** Lines break differently on each model, between words or within one, so a break matches either way. */
function shows({ lines }: Screen, words: string): boolean {
  const text = lines.map(collapsed).join('\n');
  const wanted = collapsed(words);
  const matchesAt = (start: number): boolean => {
    let at = start;
    for (const unit of wanted.split('')) {
      if (text[at] === '\n' && unit !== ' ') at++;
      if (text[at++]?.replace('\n', ' ') !== unit) return false;
    }
    return true;
  };
  return text.split('').some((_, start) => matchesAt(start));
}

function withoutLastBlanks(labels: readonly string[]): string[] {
  return labels.slice(0, labels.findLastIndex((label) => label !== '') + 1);
}

/** An end counts only in whole path segments, so that `a.xhtml` does not match `data.xhtml`. */
export function isAddress(url: string, wanted: string): boolean {
  return resolveUrl(wanted)?.href === url || url.endsWith(/^[/?]/.test(wanted) ? wanted : `/${wanted}`);
}
