import { GLYPH_RADIX, REPLACEMENT_CHARACTER, type FaceData } from '../../core/screen/fonts/font';
import { composeAccented } from './accents';
import { ARROWS } from './drawings';
import { cropped, overlay, widthOf, type Glyph, type Glyphs } from './glyph';
import type { Recipe, Source } from './recipes';
import { withAscent, withDescent, withWidth } from './resize';

function range(first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
}

const CHARACTERS = [
  ...range(0x21, 0x7e),
  ...range(0xa1, 0x17f).filter((character) => character !== '\u00ad'),
  ...range(0x400, 0x45f),
  ...Array.from('ƒȘșȚțˆ˜Ґґ‐‑‒–—―‘’‚“”„†‡•…‰‹›€№™−←↑→↓'),
];

/** The bold Cyrillic source is the coarser one, so these letters take the Latin glyph of the same shape. */
const CYRILLIC_TWINS = 'АВЕКМНОРСТХЅІЈаеорсухѕіј';
const LATIN_TWINS = 'ABEKMHOPCTXSIJaeopcyxsij';

/** Two stems of a bold letter and the gap between them. */
const NARROWEST_COUNTER = 5;

function scaledWidth(character: string, glyph: Glyph, { capitals, small }: Source): number {
  const width = widthOf(glyph);
  // Signs have strokes one pixel apart, which cannot be narrowed.
  if (width <= 3 || !/[\p{L}\d?]/u.test(character)) return width;
  const scaled = Math.round(width * (/\p{Lu}/u.test(character) ? capitals : small));
  const hasCounter = glyph.rows.some((row) => /##\.+##/.test(row));
  return Math.max(scaled, hasCounter ? Math.min(width, NARROWEST_COUNTER) : 0);
}

function fitted(glyph: Glyph, { baseline, lineHeight }: Recipe): Glyph {
  const short = glyph.ascent > baseline ? withAscent(glyph, baseline) : glyph;
  const room = lineHeight - baseline;
  return short.rows.length - short.ascent > room ? withDescent(short, room) : short;
}

function replacementBox({ capitalHeight }: Recipe): Glyph {
  const inside = Math.ceil(capitalHeight / 2) - 1;
  const edge = '#'.repeat(inside + 2);
  const sides = Array<string>(capitalHeight - 2).fill(`#${'.'.repeat(inside)}#`);
  return { rows: [edge, ...sides, edge], ascent: capitalHeight };
}

/** Digits share one width, so that columns of numbers line up. */
function centredIn(width: number, glyph: Glyph): Glyph {
  if (widthOf(glyph) > width) return withWidth(glyph, width);
  return overlay({ rows: ['.'.repeat(width)], ascent: 1 }, glyph, Math.floor((width - widthOf(glyph)) / 2));
}

/** Turns an f into a long s, which the Latin sources lack. */
function withoutCrossbar({ rows, ascent }: Glyph): Glyph {
  const stem = rows.at(-1) ?? '';
  return cropped({ rows: rows.map((row, index) => (index === 0 ? row : stem)), ascent });
}

function pack(glyph: Glyph, { baseline, bearing }: Recipe): string {
  const bits = (row: string): number =>
    Array.from(row).reduceRight((sum, pixel) => sum * 2 + Number(pixel === '#'), 0) << bearing;
  const fields = [widthOf(glyph) + 1, baseline - glyph.ascent, ...glyph.rows.map(bits)];
  return fields.map((field) => field.toString(GLYPH_RADIX)).join(' ');
}

export function buildFace(recipe: Recipe, readFont: (name: string) => Glyphs): FaceData {
  const sources = recipe.sources.map((source) => ({
    ...source,
    glyphs: typeof source.glyphs === 'string' ? readFont(source.glyphs) : source.glyphs,
  }));

  function plainGlyph(wanted: string): Glyph {
    const twin = recipe.weight === 'bold' ? LATIN_TWINS[CYRILLIC_TWINS.indexOf(wanted)] : undefined;
    const character = twin ?? wanted;
    const source = sources.find(({ glyphs }) => glyphs.has(character));
    const glyph = source?.glyphs.get(character);
    if (!source || !glyph) throw new Error(`No source font has "${character}".`);
    const tall = withAscent(glyph, Math.round((glyph.ascent * recipe.capitalHeight) / source.capitalHeight));
    return withWidth(tall, scaledWidth(character, glyph, source));
  }

  function glyphOf(character: string): Glyph {
    if (/\d/.test(character)) return centredIn(widthOf(plainGlyph('0')), plainGlyph(character));
    if (character === 'ſ') return withoutCrossbar(plainGlyph('f'));
    return ARROWS.get(character) ?? composeAccented(character, plainGlyph, recipe) ?? plainGlyph(character);
  }

  const glyphs: Record<string, string> = {
    ' ': recipe.space.toString(GLYPH_RADIX),
    [REPLACEMENT_CHARACTER]: pack(replacementBox(recipe), recipe),
  };
  for (const character of CHARACTERS) glyphs[character] = pack(fitted(glyphOf(character), recipe), recipe);
  return { lineHeight: recipe.lineHeight, baseline: recipe.baseline, glyphs };
}
