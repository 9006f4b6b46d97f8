import type { Size } from '../../facts/displays';
import { attributeValue, type Element, type Span } from '../../markup/tree';
import type { Font } from '../fonts/font';
import type { Bitmap } from '../../media/images/bitmap';
import type { ControlKind } from '../page';
import { lengthOf, toPixels } from './attributes';
import type { Atom, ControlAtom, ImageAtom, TextAtom, TextStyle } from './flow';
import { wordsOf } from './words';

/** From the edge of a field or button to its text. */
export const CONTROL_INSET = { x: 3, y: 1 } as const;

const FIELD_DIGITS = { usual: 14, least: 3 };
const DEFAULT_CAPTIONS = { submit: 'Submit', reset: 'Reset' };

export function textAtom(kind: TextAtom['kind'], text: string, style: TextStyle, source?: Span): TextAtom {
  return { kind, text, style, source, width: style.font.measure(text), height: style.font.lineHeight };
}

/** Undefined when it is scaled to nothing. The phone scales only when it has both a width and a height. */
export function imageAtom(
  element: Element,
  bitmap: Bitmap,
  link: Element | undefined,
  page: Size,
): ImageAtom | undefined {
  const width = lengthOf(element, 'width');
  const height = lengthOf(element, 'height');
  const size =
    width && height ? { width: toPixels(width, page.width), height: toPixels(height, page.height) } : bitmap;
  if (size.width === 0 || size.height === 0) return undefined;
  const relativeWidth = height && width?.unit === '%' ? width : undefined;
  return { kind: 'image', element, bitmap, link, relativeWidth, width: size.width, height: size.height };
}

export function controlAtom(element: Element, control: ControlKind, font: Font): ControlAtom {
  const framed = (text: string): number => font.measure(text) + 2 * CONTROL_INSET.x;
  const height = font.lineHeight + 2 * CONTROL_INSET.y;
  const leastWidth = framed('0'.repeat(FIELD_DIGITS.least));
  const common = { kind: 'control', element, control, font, height, caption: '' } as const;
  switch (control) {
    case 'text':
    case 'password':
      return { ...common, leastWidth, width: framed('0'.repeat(FIELD_DIGITS.usual)) };
    case 'checkbox':
    case 'radio': {
      const side = font.lineHeight;
      return { ...common, leastWidth: side, width: side, height: side };
    }
    case 'submit':
    case 'reset': {
      const caption = wordsOf(attributeValue(element, 'value') ?? '').join(' ') || DEFAULT_CAPTIONS[control];
      const width = framed(caption);
      return { ...common, caption, width, leastWidth: Math.min(leastWidth, width) };
    }
  }
}

/** Controls shrink to the line, and images with a relative width follow it. */
export function fitAtom(atom: Atom, lineWidth: number): Atom {
  if (atom.kind === 'control' && atom.width > lineWidth) {
    return { ...atom, width: Math.max(atom.leastWidth, lineWidth) };
  }
  if (atom.kind === 'image' && atom.relativeWidth) {
    return { ...atom, width: Math.max(1, toPixels(atom.relativeWidth, lineWidth)) };
  }
  return atom;
}

/** Where the run ends that wraps as one: a word in however many styles, a space, an image or a control. */
export function endOfRun(atoms: readonly Atom[], start: number): number {
  let end = start + 1;
  if (atoms[start]?.kind === 'word') while (end < atoms.length && atoms[end]?.kind === 'word') end++;
  return end;
}

export function totalWidth(atoms: readonly Atom[], start = 0, end = atoms.length): number {
  let width = 0;
  for (let index = start; index < end; index++) width += atoms[index]?.width ?? 0;
  return width;
}
