import type { Rect } from '../facts/displays';
import type { Element, Span } from '../markup/tree';

export type FocusKind = 'link' | 'text' | 'password' | 'checkbox' | 'radio' | 'submit' | 'reset';

/** A link or form control, in page coordinates. */
export interface Focusable {
  readonly kind: FocusKind;
  readonly element: Element;
  /** A link's text or a button's caption. Empty for fields, whose content is browser state. */
  readonly text: string;
  /** One per line that it touches. Never empty. */
  readonly rects: readonly Rect[];
}

/** Something drawn, with the source that it came from. */
export interface SourceBox {
  readonly rect: Rect;
  readonly source: Span;
}

/** What the user has made of a control. A control without one shows what its attributes say. */
export interface ControlState {
  readonly value: string;
  readonly checked: boolean;
}

/** The part of a page's appearance that changes without a new layout. */
export interface PageView {
  readonly scrollY: number;
  readonly focus: Focusable | undefined;
  readonly controls: ReadonlyMap<Element, ControlState>;
  /** The caret's offset in the focused field, while that is being edited. */
  readonly caret: number | undefined;
}
