import type { Rect, Size } from '../facts/displays';
import { attributeOf, attributeValue, type Element, type Span } from '../markup/tree';
import type { DisplayList } from './layout/display-list';

const CONTROL_KINDS = ['text', 'password', 'checkbox', 'radio', 'submit', 'reset'] as const;

export type ControlKind = (typeof CONTROL_KINDS)[number];
type FocusKind = 'link' | ControlKind;

/** A link or form control, in page coordinates. */
export interface Focusable {
  readonly kind: FocusKind;
  readonly element: Element;
  /** A link's text (failing that, its image's `alt`) or a button's caption. Empty for fields, whose content is browser state. */
  readonly text: string;
  /** One per line that it touches. Never empty. */
  readonly rects: readonly Rect[];
}

/** Something drawn, with the source that it came from. */
export interface SourceBox {
  readonly rect: Rect;
  readonly source: Span;
}

/** A page laid out for one width. Its height is that of its content, however much of it a screen shows. */
export interface PageLayout extends Size {
  /** In source order. */
  readonly focusables: readonly Focusable[];
  /** One per word, control, image, rule and table cell. A cell comes before what it holds. */
  readonly boxes: readonly SourceBox[];
  /** Whether the node limit left out the end of the page. */
  readonly truncated: boolean;
  readonly displayList: DisplayList;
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

/** The top of a page that nobody has touched. */
export const RESTING_VIEW: PageView = { scrollY: 0, focus: undefined, controls: new Map(), caret: undefined };

/** Undefined for an `input` that is not drawn: a hidden one, or one of an unsupported type. */
export function controlKind(input: Element): ControlKind | undefined {
  const type = attributeValue(input, 'type')?.trim().toLowerCase() ?? '';
  return type === '' ? 'text' : CONTROL_KINDS.find((kind) => kind === type);
}

export function controlState(input: Element, controls: PageView['controls']): ControlState {
  return (
    controls.get(input) ?? {
      value: attributeValue(input, 'value') ?? '',
      checked: attributeOf(input, 'checked') !== undefined,
    }
  );
}
