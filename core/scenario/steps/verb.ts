import { closest, MisspellingError } from '../../base/suggest';
import type { Phone } from '../../phone/phone';

export interface StepOptions {
  /** Turns what a step names, which may be a path, into a URL. */
  readonly resolveUrl?: (text: string) => string | Promise<string>;
  /** The variables that `secret` reads. */
  readonly environment?: Readonly<Record<string, string | undefined>>;
  /** The text of a file that a step names. Rejects with an `InputError`. Only scenarios have files. */
  readonly readFile?: (path: string) => Promise<string>;
  /** Rejects with a `StepError` when the screen differs from the stored one. Only scenarios have these. */
  readonly compareScreenshot?: (name: string) => Promise<void>;
}

export type StepAction = (phone: Phone, options: StepOptions) => void | Promise<void>;

/** One kind of step. */
export interface Verb {
  /** The words that start the line. */
  readonly name: string;
  /** What follows them, as the usage shows it. Without it the step takes nothing more. */
  readonly takes?: string;
  /** One line of Markdown, for the manual and the editor. */
  readonly doc: string;
  /** Throws an `InputError` when the argument is wrong on any phone. */
  prepare(argument: string): StepAction;
}

/** Quotes are optional, and keep the spaces at the ends. */
export function unquoted(argument: string): string {
  return /^"([^"]*)"$/.exec(argument)?.[1] ?? argument;
}

/** Text as it is compared: neither spacing nor the way in which an accent is stored counts. */
export function collapsed(text: string): string {
  return text.normalize().replace(/\s+/g, ' ').trim();
}

/** The one of `choices` that `text` names, in any case. Throws an `InputError` that lists them. */
export function oneOf<Choice extends string>(choices: readonly Choice[], text: string, what: string): Choice {
  const choice = choices.find((candidate) => candidate.toLowerCase() === text.toLowerCase());
  if (choice) return choice;
  throw new MisspellingError(
    `There is no ${what} "${text}".`,
    closest(text, choices),
    `The ${what}s are ${choices.join(', ')}.`,
  );
}

/** The first word, and what follows it. */
export function splitWord(text: string): [word: string, rest: string] {
  const [word = ''] = text.split(/\s/, 1);
  return [word, text.slice(word.length).trim()];
}
