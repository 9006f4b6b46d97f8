import type { DisplayId } from '../../facts/displays';
import type { ColourDepth, Model } from '../../facts/models';
import { BLACK, WHITE, type Colour } from '../../media/colour';

interface KeyColours {
  /** Shows between the keys, and where a key is blank. */
  readonly row: Colour;
  readonly edge: Colour;
  readonly face: Colour;
  readonly label: Colour;
  /** The light along the top and right of a raised key. A flat key has none. */
  readonly bevel?: Colour;
}

export interface SoftKeyStyle {
  readonly top: number;
  readonly height: number;
  /** The first row below the capitals of a label. */
  readonly baseline: number;
  readonly gap: number;
  readonly corner: number;
  /** The least room between a label and each side of its key. */
  readonly padding: number;
  readonly colours: KeyColours;
}

const SOLID: KeyColours = { row: WHITE, edge: BLACK, face: BLACK, label: WHITE };
const LIGHT: KeyColours = { row: WHITE, edge: 0x111111, face: 0xcccccc, label: BLACK };
const RAISED: KeyColours = { row: 0xdddddd, edge: BLACK, face: 0x333333, label: WHITE, bevel: 0xaaaaaa };
const NAVY: KeyColours = { row: 0x77aaaa, edge: 0x000033, face: 0x252584, label: WHITE, bevel: 0xaaaacc };

const STYLES: Readonly<Record<DisplayId, SoftKeyStyle>> = {
  '102x33': { top: 23, height: 10, baseline: 31, gap: 1, corner: 1, padding: 0, colours: SOLID },
  '132x46': { top: 36, height: 10, baseline: 44, gap: 1, corner: 1, padding: 0, colours: SOLID },
  '160x80': { top: 67, height: 13, baseline: 77, gap: 1, corner: 1, padding: 1, colours: SOLID },
  '240x68': { top: 54, height: 14, baseline: 64, gap: 2, corner: 1, padding: 1, colours: SOLID },
  '255x128': { top: 103, height: 23, baseline: 120, gap: 1, corner: 2, padding: 1, colours: LIGHT },
  '256x116': {
    top: 96,
    height: 20,
    baseline: 112,
    gap: 0,
    corner: 2,
    padding: 2,
    colours: { ...RAISED, row: 0x999999 },
  },
  '320x160': { top: 136, height: 24, baseline: 155, gap: 0, corner: 2, padding: 2, colours: RAISED },
};

const COLOURS_BY_DEPTH: Partial<Record<ColourDepth, KeyColours>> = { colour12: NAVY };

export function softKeyStyle({ display, colours }: Model): SoftKeyStyle {
  const style = STYLES[display.id];
  return { ...style, colours: COLOURS_BY_DEPTH[colours] ?? style.colours };
}
