import type { Colour } from '../../media/colour';
import type { FrameBuffer } from '../../media/frame-buffer';

/** A proportional bitmap face. There is no kerning, so the width of a text is the sum of its advances. */
export interface Font {
  /** No glyph leaves its line. */
  readonly lineHeight: number;
  /** The first row below the capitals, counted from the top of the line. */
  readonly baseline: number;
  measure(text: string): number;
  advance(codePoint: number): number;
  /** False for a character that is drawn as the replacement box. */
  has(codePoint: number): boolean;
  draw(frame: FrameBuffer, text: string, x: number, lineTop: number, colour: Colour): void;
}

export interface FaceData {
  readonly lineHeight: number;
  readonly baseline: number;
  /** By character: the advance, the top row, then each row's bits from the left, all in `GLYPH_RADIX`. */
  readonly glyphs: Readonly<Record<string, string>>;
}

export const GLYPH_RADIX = 36;
export const REPLACEMENT_CHARACTER = '\ufffd';

interface Glyph {
  readonly advance: number;
  readonly top: number;
  readonly rows: readonly number[];
}

const WHITE_SPACE = /\s/;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

function decodeGlyph(packed: string): Glyph {
  const [advance = 0, top = 0, ...rows] = packed.split(' ').map((field) => parseInt(field, GLYPH_RADIX));
  return { advance, top, rows };
}

/** Decodes each glyph when it is first used. */
export class BitmapFont implements Font {
  readonly lineHeight: number;
  readonly baseline: number;
  private readonly decoded = new Map<number, Glyph>();
  private replacement: Glyph | undefined;

  constructor(private readonly data: FaceData) {
    this.lineHeight = data.lineHeight;
    this.baseline = data.baseline;
  }

  measure(text: string): number {
    let width = 0;
    for (const character of text) width += this.advance(character.codePointAt(0) ?? 0);
    return width;
  }

  advance(codePoint: number): number {
    return this.glyph(codePoint).advance;
  }

  has(codePoint: number): boolean {
    return this.packed(String.fromCodePoint(codePoint)) !== undefined;
  }

  draw(frame: FrameBuffer, text: string, x: number, lineTop: number, colour: Colour): void {
    let pen = Math.floor(x);
    for (const character of text) {
      if (pen >= frame.width) return;
      const { advance, top, rows } = this.glyph(character.codePointAt(0) ?? 0);
      frame.drawMask(rows, pen, Math.floor(lineTop) + top, colour);
      pen += advance;
    }
  }

  private glyph(codePoint: number): Glyph {
    const known = this.decoded.get(codePoint);
    if (known) return known;
    const packed = this.packed(String.fromCodePoint(codePoint));
    if (packed === undefined) {
      return (this.replacement ??= decodeGlyph(this.data.glyphs[REPLACEMENT_CHARACTER] ?? '0'));
    }
    const glyph = decodeGlyph(packed);
    this.decoded.set(codePoint, glyph);
    return glyph;
  }

  private packed(character: string): string | undefined {
    if (INVISIBLE.test(character)) return '0';
    return this.data.glyphs[WHITE_SPACE.test(character) ? ' ' : character];
  }
}

/** As much of the text as fits whole into that width. */
export function fittingStart(text: string, font: Font, width: number): string {
  let start = '';
  for (const character of text) {
    if (font.measure(start + character) > width) break;
    start += character;
  }
  return start;
}
