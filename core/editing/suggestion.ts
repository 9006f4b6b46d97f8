import type { Span } from '../markup/tree';

/** A completion. It replaces its span. */
export interface Suggestion extends Span {
  readonly kind: 'element' | 'attribute' | 'value' | 'uri';
  readonly label: string;
  /** Markdown. */
  readonly doc?: string;
  /** The text to insert before the cursor. */
  readonly text: string;
  /** The text to insert after the cursor. */
  readonly after?: string;
  /** Whether there is more to suggest at the new cursor. */
  readonly continues?: boolean;
}
