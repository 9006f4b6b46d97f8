import { CONDENSED } from './drawings';
import type { Glyphs } from './glyph';

/** Glyphs to start from, with the factors by which to widen capitals, and small letters and digits. */
export interface Source {
  /** The name of an X11 font file, or our own drawings. */
  readonly glyphs: string | Glyphs;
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

const from = (glyphs: Source['glyphs'], capitals = 1, small = 1): Source => ({ glyphs, capitals, small });

const SMALL = { weight: 'regular', lineHeight: 11, baseline: 9, space: 3, bearing: 0 } as const;
const LARGE = { weight: 'bold', space: 3, bearing: 1 } as const;

/** The factors of the large faces make words as wide as in screen captures of the phones. */
export const RECIPES: Readonly<Record<string, Recipe>> = {
  'narrow-11': { ...SMALL, capitalHeight: 7, space: 2, sources: [from('helvR08'), from('crox1h_c')] },
  'regular-11': { ...SMALL, capitalHeight: 8, sources: [from('helvR10'), from('crox2h_c')] },
  'bold-11': { ...SMALL, weight: 'bold', capitalHeight: 8, sources: [from('helvB10'), from('crox2hb_c')] },
  'condensed-16': {
    ...LARGE,
    lineHeight: 16,
    baseline: 13,
    capitalHeight: 10,
    sources: [from(CONDENSED), from('helvB14', 0.7, 0.76), from('crox4hb_c', 0.85, 0.85)],
  },
  'condensed-18': {
    ...LARGE,
    lineHeight: 18,
    baseline: 14,
    capitalHeight: 11,
    sources: [from(CONDENSED, 1.07), from('helvB14', 0.78, 0.76), from('crox4hb_c', 0.95, 0.85)],
  },
  'condensed-20': {
    ...LARGE,
    lineHeight: 20,
    baseline: 16,
    capitalHeight: 12,
    space: 4,
    sources: [from('helvB14', 0.9, 0.92), from('crox4hb_c')],
  },
  'wide-19': {
    ...LARGE,
    lineHeight: 19,
    baseline: 16,
    capitalHeight: 12,
    space: 4,
    sources: [from('helvB14', 0.95, 1.12), from('crox4hb_c', 1.1, 1.15)],
  },
};
