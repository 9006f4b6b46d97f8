import type { Phone } from '../phone';

export interface StepOptions {
  /** Turns what a step names, which may be a path, into a URL. */
  readonly resolveUrl?: (text: string) => string;
}

export type StepAction = (phone: Phone, options: StepOptions) => void | Promise<void>;

/** One kind of step. */
export interface Verb {
  /** The words that start the line. */
  readonly name: string;
  /** What follows them, as the usage shows it. Without it the step takes nothing more. */
  readonly takes?: string;
  /** Throws an `InputError` when the argument is wrong on any phone. */
  prepare(argument: string): StepAction;
}

/** Quotes are optional, and keep the spaces at the ends. */
export function unquoted(argument: string): string {
  return /^"([^"]*)"$/.exec(argument)?.[1] ?? argument;
}

export function collapsed(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
