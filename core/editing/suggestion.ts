import type { Span } from '../markup/tree';

/** Text that replaces its span, and leaves the cursor inside it. */
export interface Insertion extends Span {
  /** The text to insert before the cursor. */
  readonly text: string;
  /** The text to insert after the cursor. */
  readonly after?: string;
}

/** A completion. The text of a `snippet` has numbered placeholders, as in `${1:default}`. */
export interface Suggestion extends Insertion {
  readonly kind:
    'element' | 'attribute' | 'value' | 'uri' | 'entity' | 'snippet' | 'file' | 'folder' | 'step';
  readonly label: string;
  /** Shown beside the label. */
  readonly detail?: string;
  /** What the typed text is matched against, if not `text`. */
  readonly filter?: string;
  /** Markdown. */
  readonly doc?: string;
  /** Whether there is more to suggest at the new cursor. */
  readonly continues?: boolean;
}
