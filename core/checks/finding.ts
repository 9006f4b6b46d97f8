import type { Fix } from '../markup/document';
import type { Span } from '../markup/tree';

/** An error means that the phone shows an error, or that the feature cannot work. */
export type Severity = 'error' | 'warning' | 'info' | 'hint';

export interface Finding extends Span {
  /** An id from the rule table. */
  readonly rule: string;
  readonly severity: Severity;
  /** The cause and the cure. */
  readonly message: string;
  /** Alternatives, the best first. None loses content. */
  readonly fixes: readonly Fix[];
}

export function replacing(title: string, { start, end }: Span, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}

/** Marks a fix that is offered, but never applied unasked. */
export function guess(fix: Fix): Fix {
  return { ...fix, isGuess: true };
}
