import { CONDENSED, OPEN_CYRILLIC, SMALL_BOLD_CYRILLIC } from './drawings';
import type { Glyphs } from './glyph';

/** Glyphs to start from, with the factors by which to widen capitals, and small letters and digits. */
export interface Source {
  /** The name of an X11 font file, or our own drawings. */
  readonly glyphs: string | Glyphs;
  readonly capitalHeight: number;
  readonly capitals: number;
  readonly small: number;
}

export interface Recipe {
  readonly weight: 'regular' | 'bold';
  readonly lineHeight: number;
  readonly baseline: number;
  readonly capitalHeight: number;
  readonly space: number;
  /** Blank columns before each glyph. With none, the one column that separates glyphs comes after. */
  readonly bearing: 0 | 1;
  /** The first source that has a character supplies it. */
  readonly sources: readonly Source[];
}

const FONTS = {
  latin6: { glyphs: 'helvR08', capitalHeight: 6 },
  latin8: { glyphs: 'helvR10', capitalHeight: 8 },
  latinBold8: { glyphs: 'helvB10', capitalHeight: 8 },
  latinBold11: { glyphs: 'helvB14', capitalHeight: 11 },
  cyrillic7: { glyphs: 'crox1h_c', capitalHeight: 7 },
  cyrillic8: { glyphs: 'crox2h_c', capitalHeight: 8 },
  cyrillicBold8: { glyphs: 'crox2hb_c', capitalHeight: 8 },
  cyrillicBold11: { glyphs: 'crox4hb_c', capitalHeight: 11 },
  condensed: { glyphs: CONDENSED, capitalHeight: 10 },
  openCyrillic8: { glyphs: SMALL_BOLD_CYRILLIC, capitalHeight: 8 },
  openCyrillic11: { glyphs: OPEN_CYRILLIC, capitalHeight: 11 },
};

function from(font: keyof typeof FONTS, capitals = 1, small = 1): Source {
  return { ...FONTS[font], capitals, small };
}

const SMALL = { weight: 'regular', lineHeight: 11, baseline: 9, space: 3, bearing: 0 } as const;
const LARGE = { weight: 'bold', space: 3, bearing: 1 } as const;

/** The factors of the large faces make words as wide as in screen captures of the phones. */
export const RECIPES: Readonly<Record<string, Recipe>> = {
  'narrow-11': { ...SMALL, capitalHeight: 7, space: 2, sources: [from('latin6'), from('cyrillic7')] },
  'regular-11': { ...SMALL, capitalHeight: 8, sources: [from('latin8'), from('cyrillic8')] },
  'bold-11': {
    ...SMALL,
    weight: 'bold',
    capitalHeight: 8,
    sources: [from('latinBold8'), from('openCyrillic8'), from('cyrillicBold8')],
  },
  'condensed-16': {
    ...LARGE,
    lineHeight: 16,
    baseline: 13,
    capitalHeight: 10,
    sources: [
      from('condensed'),
      from('openCyrillic11', 0.9, 0.8),
      from('latinBold11', 0.7, 0.76),
      from('cyrillicBold11', 0.85, 0.85),
    ],
  },
  'condensed-18': {
    ...LARGE,
    lineHeight: 18,
    baseline: 14,
    capitalHeight: 11,
    sources: [
      from('condensed'),
      from('openCyrillic11'),
      from('latinBold11', 0.85, 0.76),
      from('cyrillicBold11', 0.95, 0.85),
    ],
  },
  'condensed-20': {
    ...LARGE,
    lineHeight: 20,
    baseline: 15,
    capitalHeight: 12,
    space: 4,
    sources: [from('latinBold11', 0.9, 0.92), from('openCyrillic11'), from('cyrillicBold11')],
  },
  'wide-19': {
    ...LARGE,
    lineHeight: 19,
    baseline: 16,
    capitalHeight: 12,
    space: 4,
    sources: [from('latinBold11', 0.9, 1.12), from('openCyrillic11'), from('cyrillicBold11', 1.1, 1.15)],
  },
};
