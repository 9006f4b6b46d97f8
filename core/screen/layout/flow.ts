/** The content of a page in reading order, measured but not yet placed. */

import type { Size } from '../../facts/displays';
import type { Element, Span } from '../../markup/tree';
import type { Colour } from '../../media/colour';
import type { Font } from '../fonts/font';
import type { Bitmap } from '../../media/images/bitmap';
import type { ControlKind } from '../page';
import type { Align, Length, VerticalAlign } from './attributes';

export interface TextStyle {
  readonly font: Font;
  readonly underline: boolean;
  readonly link: Element | undefined;
}

/** A word, the part of a word that has one style, or the space between words. */
export interface TextAtom extends Size {
  readonly kind: 'word' | 'space';
  readonly text: string;
  readonly style: TextStyle;
  /** Undefined for spaces, and for text that no document holds. */
  readonly source: Span | undefined;
}

export interface ImageAtom extends Size {
  readonly kind: 'image';
  readonly element: Element;
  readonly bitmap: Bitmap;
  /** A percentage of the line's width, which replaces `width` once that is known. */
  readonly relativeWidth: Length | undefined;
  readonly link: Element | undefined;
}

export interface ControlAtom extends Size {
  readonly kind: 'control';
  readonly element: Element;
  readonly control: ControlKind;
  /** Empty for anything but a button. */
  readonly caption: string;
  readonly font: Font;
  /** How far it may shrink in a narrow column. */
  readonly leastWidth: number;
}

export type Atom = TextAtom | ImageAtom | ControlAtom;

/** Everything between two forced line breaks. It neither starts nor ends with a space. */
export interface Paragraph {
  readonly kind: 'paragraph';
  readonly atoms: readonly Atom[];
}

interface Gap {
  readonly kind: 'gap';
  readonly height: number;
}

export interface HorizontalRule {
  readonly kind: 'rule';
  readonly element: Element;
  readonly height: number;
}

/** The widths that content can take. Each is at least the one before. */
export interface Widths {
  /** With words broken anywhere. */
  readonly least: number;
  /** With lines broken at every space. */
  readonly words: number;
  /** With no wrapping. */
  readonly full: number;
}

export interface Cell {
  readonly element: Element;
  readonly blocks: readonly Block[];
  readonly align: Align;
  readonly verticalAlign: VerticalAlign;
  readonly width: Length | undefined;
  readonly height: number;
  readonly wraps: boolean;
  readonly background: Colour | undefined;
}

/** A cell with its place in the grid. The ends are exclusive. */
export interface GridCell {
  readonly cell: Cell;
  readonly row: number;
  readonly rowEnd: number;
  readonly column: number;
  readonly columnEnd: number;
}

/** Its widths include the border, padding and spacing of its cells. */
export interface Column extends Widths {
  readonly wanted: Length | undefined;
}

export interface Caption {
  readonly blocks: readonly Block[];
  readonly align: Align;
  readonly side: 'top' | 'bottom';
}

/** What surrounds the content of each cell, from the inside out. Neighbours share the spacing. */
export interface CellFrame {
  readonly padding: number;
  readonly border: number;
  readonly spacing: number;
}

export interface Table {
  readonly kind: 'table';
  readonly cells: readonly GridCell[];
  readonly columns: readonly Column[];
  readonly caption: Caption | undefined;
  readonly frame: CellFrame;
  readonly align: Align | undefined;
  readonly width: Length | undefined;
  /** Measured once, so that an enclosing table never has to look inside this one. */
  readonly widths: Widths;
}

export type Block = Paragraph | Gap | HorizontalRule | Table;
