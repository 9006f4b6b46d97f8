import cssColours from 'color-name';
import type { ColourDepth } from '../facts/models';

/** 0xRRGGBB. */
export type Colour = number;

export const BLACK: Colour = 0x000000;
export const WHITE: Colour = 0xffffff;

export function rgb(red: number, green: number, blue: number): Colour {
  return (red << 16) | (green << 8) | blue;
}

/** The colour of the RGBA pixel that starts at `offset`. */
export function colourAt(rgba: Uint8Array, offset: number): Colour {
  return rgb(rgba[offset] ?? 0, rgba[offset + 1] ?? 0, rgba[offset + 2] ?? 0);
}

/** From 0 to 255, by the weights of ITU-R BT.601 in 1024ths. */
export function brightness(colour: Colour): number {
  return (306 * (colour >> 16) + 601 * ((colour >> 8) & 0xff) + 117 * (colour & 0xff) + 512) >> 10;
}

const FOUR_BIT_LEVELS = Uint8Array.from({ length: 256 }, (_, level) => Math.round(level / 0x11) * 0x11);
const toFourBits = (level: number): number => FOUR_BIT_LEVELS[level] ?? 0;

function nearestOfFourGreys(level: number): Colour {
  if (level < 0x30) return BLACK;
  if (level < 0x80) return 0x606060;
  return level < 0xd0 ? 0xa0a0a0 : WHITE;
}

/** The nearest colour that an LCD of this depth can show. */
export function quantize(colour: Colour, depth: ColourDepth): Colour {
  switch (depth) {
    case 'mono':
      return brightness(colour) < 0x80 ? BLACK : WHITE;
    case 'grey4':
      return nearestOfFourGreys(brightness(colour));
    case 'grey16':
      return toFourBits(brightness(colour)) * 0x010101;
    case 'colour12':
      return rgb(toFourBits(colour >> 16), toFourBits((colour >> 8) & 0xff), toFourBits(colour & 0xff));
  }
}

const NAMED_COLOURS: ReadonlyMap<string, Colour> = new Map(
  Object.entries(cssColours).map(([name, channels]) => [name, rgb(...channels)]),
);

const RGB_FUNCTION = /^rgb\(\s*(\d+%?)\s*,\s*(\d+%?)\s*,\s*(\d+%?)\s*\)$/;

function parseChannel(text = ''): number {
  const value = parseInt(text, 10);
  return Math.min(0xff, text.endsWith('%') ? Math.round((value * 0xff) / 100) : value);
}

/** Reads `#rgb`, `#rrggbb`, `rgb(r,g,b)` or a colour name of CSS, in any case. */
export function parseColour(css: string): Colour | undefined {
  const text = css.trim().toLowerCase();
  if (/^#[\da-f]{6}$/.test(text)) return parseInt(text.slice(1), 16);
  if (/^#[\da-f]{3}$/.test(text)) return parseInt(text.slice(1).replace(/./g, '$&$&'), 16);
  const match = RGB_FUNCTION.exec(text);
  if (match) return rgb(parseChannel(match[1]), parseChannel(match[2]), parseChannel(match[3]));
  return NAMED_COLOURS.get(text);
}

/** The lightest level of red, green and blue on which black text cannot be made out. */
const NEARLY_BLACK = 0x22;

export function hidesBlackText(background: Colour, depth: ColourDepth): boolean {
  const shown = quantize(background, depth);
  return [16, 8, 0].every((shift) => ((shown >> shift) & 0xff) <= NEARLY_BLACK);
}
