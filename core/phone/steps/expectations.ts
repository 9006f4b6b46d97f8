import { InputError } from '../../errors';
import { VIEWS, type Screen } from '../screen';
import { resolveUrl } from '../web/urls';
import { quoted, StepError } from './step-error';
import { collapsed, unquoted, type Verb } from './verb';

interface Expectation {
  readonly holds: (screen: Screen) => boolean;
  readonly expected: string;
  readonly actual: (screen: Screen) => string;
}

function expectation(subject: string, takes: string, read: (argument: string) => Expectation): Verb {
  return {
    name: `expect ${subject}`,
    takes,
    prepare(argument) {
      const { holds, expected, actual } = read(argument);
      return (phone) => {
        const screen = phone.screen();
        if (!holds(screen)) throw new StepError(`Expected ${expected}, but ${actual(screen)}.`);
      };
    },
  };
}

const shownText = ({ lines }: Screen): string =>
  lines.length > 0 ? `the screen shows ${quoted(lines)}` : 'the screen shows no text';

export const EXPECTATIONS: readonly Verb[] = [
  expectation('text', 'WORDS', (words) => ({
    holds: (screen) => shows(screen, unquoted(words)),
    expected: `the text "${unquoted(words)}"`,
    actual: shownText,
  })),
  expectation('no text', 'WORDS', (words) => ({
    holds: (screen) => !shows(screen, unquoted(words)),
    expected: `no text "${unquoted(words)}"`,
    actual: shownText,
  })),
  expectation('softkeys', 'LABEL, LABEL…', (argument) => {
    const labels = withoutLastBlanks(argument.split(/[,|]/).map((label) => unquoted(label.trim())));
    return {
      holds: ({ softkeys }) => quoted(withoutLastBlanks(softkeys)) === quoted(labels),
      expected: `the soft keys ${quoted(labels)}`,
      actual: ({ softkeys }) => `they are ${quoted(softkeys)}`,
    };
  }),
  expectation('focus', 'TEXT', (text) => ({
    holds: ({ focus }) => focus !== null && collapsed(focus) === collapsed(unquoted(text)),
    expected: `the focus on "${unquoted(text)}"`,
    actual: ({ focus }) => (focus === null ? 'nothing has it' : `it is on "${focus}"`),
  })),
  expectation('url', 'URL-OR-ITS-END', (text) => ({
    holds: ({ url }) => url !== null && isAddress(url, unquoted(text)),
    expected: `the URL ${unquoted(text)}`,
    actual: ({ url }) => (url === null ? 'the screen has none' : `it is ${url}`),
  })),
  expectation('view', VIEWS.join('|'), (name) => {
    const wanted = VIEWS.find((view) => view === name.toLowerCase());
    if (!wanted) throw new InputError(`There is no view "${name}". The views are ${VIEWS.join(', ')}.`);
    return {
      holds: ({ view }) => view === wanted,
      expected: `the ${wanted} view`,
      actual: ({ view }) => `the ${view} view is showing`,
    };
  }),
];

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
function isAddress(url: string, wanted: string): boolean {
  return resolveUrl(wanted)?.href === url || url.endsWith(/^[/?]/.test(wanted) ? wanted : `/${wanted}`);
}
