import { INPUT_LIMITS } from '../facts/limits';
import { LineMap } from './line-map';
import type { Span } from './tree';

/** A line that is not blank, without the white space around it. */
export interface TextLine extends Span {
  readonly text: string;
}

/** The first line that was not read, and a message that says why. */
export interface Unread extends Span {
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

/** Hands each line of a URI list or a scenario to `read`, until the file ends or too many are wrong. */
export function readLines(text: string, read: (line: TextLine) => 'right' | 'wrong'): Unread | undefined {
  let wrong = 0;
  for (const { 0: content, index: start } of text.matchAll(/\S[^\r\n]*/g)) {
    const trimmed = content.trimEnd();
    const end = start + trimmed.length;
    if (wrong === INPUT_LIMITS.wrongLines) {
      const line = new LineMap(text.slice(0, end)).positionAt(start).line + 1;
      const message = `Nothing is read from line ${line} on, after ${wrong.toLocaleString('en')} wrong lines. Correct those first.`;
      return { start, end, line, message };
    }
    if (read({ text: trimmed, start, end }) === 'wrong') wrong++;
  }
  return undefined;
}
