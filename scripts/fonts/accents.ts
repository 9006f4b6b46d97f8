import { cropped, overlay, widthOf, type Glyph } from './glyph';
import type { Recipe } from './recipes';
import { withAscent } from './resize';

/** The shapes of a combining mark, from narrow to wide. Rows are separated by spaces. */
type Mark = Readonly<Record<Recipe['weight'], readonly string[]>>;

const [CEDILLA, OGONEK, CARON] = ['\u0327', '\u0328', '\u030c'];

const MARKS: Readonly<Record<string, Mark>> = {
  '\u0300': { regular: ['#. .#'], bold: ['##. .##'] },
  '\u0301': { regular: ['.# #.'], bold: ['.## ##.'] },
  '\u0302': { regular: ['.#. #.#', '.##. #..#'], bold: ['.##. #..#', '.###. ##.##'] },
  '\u0303': { regular: ['.#.# #.#.'], bold: ['.##.# #.##.'] },
  '\u0304': { regular: ['###', '####'], bold: ['####', '#####'] },
  '\u0306': { regular: ['#..# .##.'], bold: ['#..# .##.', '#...# .###.'] },
  '\u0307': { regular: ['#'], bold: ['## ##'] },
  '\u0308': { regular: ['#.#', '#..#'], bold: ['##.## ##.##', '##..## ##..##'] },
  '\u030a': { regular: ['.#. #.# .#.'], bold: ['### #.# ###', '.##. #..# .##.'] },
  '\u030b': { regular: ['.#..# #..#.'], bold: ['.##.## ##.##.'] },
  [CARON]: { regular: ['#.# .#.', '#..# .##.'], bold: ['#..# .##.', '##.## .###.'] },
  '\u0326': { regular: ['.# #.'], bold: ['.## ##.'] },
  [CEDILLA]: { regular: ['.# ##'], bold: ['.## ##.'] },
  [OGONEK]: { regular: ['#. ##'], bold: ['##. .##'] },
};

const BELOW = ['\u0326', CEDILLA, OGONEK];
const DOTTED = ['i', 'j', '\u0456'];
/** On these letters a caron is written as an apostrophe beside the stem. */
const TALL_WITH_CARON = 'dlLt';

const centred = (base: Glyph, mark: Glyph): number => Math.ceil((widthOf(base) - widthOf(mark)) / 2);

/** Prefers the shape that can be centred exactly. */
function shapeFor(base: Glyph, shapes: readonly string[]): Glyph {
  const glyphs = shapes.map((shape) => ({ rows: shape.split(' '), ascent: 0 }));
  return glyphs.reduce((best, next) => ((widthOf(base) - widthOf(next)) % 2 === 0 ? next : best));
}

function withoutDot({ rows, ascent }: Glyph): Glyph {
  const gap = rows.findIndex((row) => !row.includes('#'));
  return cropped({ rows: rows.slice(gap), ascent: ascent - gap });
}

/** A letter that leaves no room for its mark is made shorter, as is usual on small screens. */
function markAbove(base: Glyph, mark: Glyph, baseline: number): Glyph {
  const room = baseline - mark.rows.length;
  // Losing more than a row would make a capital look like a small letter, so the gap goes first.
  const gap = base.ascent > room || (base.ascent === room && mark.rows.length > 2) ? 0 : 1;
  const letter = withAscent(base, Math.min(base.ascent, room - gap));
  return overlay(letter, { ...mark, ascent: letter.ascent + gap + mark.rows.length }, centred(letter, mark));
}

function withApostrophe(base: Glyph, { weight }: Recipe): Glyph {
  const rows = weight === 'bold' ? ['##', '##', '#.'] : ['#', '#'];
  const inkEnd = Math.max(...base.rows.slice(0, 2).map((row) => row.lastIndexOf('#')));
  return overlay(base, { rows, ascent: base.ascent + 1 }, inkEnd + 2);
}

/** Builds an accented letter from its plain one, so that the two always match. */
export function composeAccented(
  character: string,
  plainGlyph: (letter: string) => Glyph,
  recipe: Recipe,
): Glyph | undefined {
  const [letter = '', accent = ''] = character === 'ģ' ? 'g\u0301' : character.normalize('NFD');
  const shapes = MARKS[accent]?.[recipe.weight];
  if (!shapes) return undefined;
  const plain = plainGlyph(letter);
  if (accent === CARON && TALL_WITH_CARON.includes(letter)) return withApostrophe(plain, recipe);
  const base = DOTTED.includes(letter) && !BELOW.includes(accent) ? withoutDot(plain) : plain;
  const mark = shapeFor(base, shapes);
  if (!BELOW.includes(accent)) return markAbove(base, mark, recipe.baseline);
  return overlay(base, mark, accent === OGONEK ? widthOf(base) - widthOf(mark) : centred(base, mark));
}
