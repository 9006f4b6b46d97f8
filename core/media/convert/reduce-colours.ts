import type { Size } from '../../facts/displays';
import type { ColourDepth } from '../../facts/models';
import { brightness, colourAt, quantize, rgb, WHITE, type Colour } from '../colour';
import type { Bitmap } from '../images/bitmap';

/** An image in only the colours of one LCD, top row first. */
export interface Reduced extends Size {
  readonly colours: readonly Colour[];
}

/** Floyd and Steinberg's shares of a pixel's error, in sixteenths, for pixels ahead of it and below it. */
const SHARES = [
  { ahead: 1, down: 0, share: 7 },
  { ahead: -1, down: 1, share: 3 },
  { ahead: 0, down: 1, share: 5 },
  { ahead: 1, down: 1, share: 1 },
] as const;

const channelsOf = (colour: Colour): number[] => [colour >> 16, (colour >> 8) & 0xff, colour & 0xff];
const clamp = (level: number): number => Math.max(0, Math.min(0xff, level));

/** Rows alternate in direction, because otherwise the errors line up in streaks. */
function diffuse({ width, height, colours }: Reduced, depth: ColourDepth): Colour[] {
  const result = [...colours];
  const errors = new Float32Array(colours.length * 3);
  for (let y = 0; y < height; y++) {
    const direction = y % 2 ? -1 : 1;
    for (let x = y % 2 ? width - 1 : 0; x >= 0 && x < width; x += direction) {
      const at = y * width + x;
      const original = colours[at] ?? WHITE;
      // Paper stays clean, so that a logo gets no specks around it.
      if (original === WHITE) continue;
      const wanted = channelsOf(original).map((level, channel) =>
        clamp(level + (errors[at * 3 + channel] ?? 0)),
      );
      const [red = 0, green = 0, blue = 0] = wanted.map(Math.round);
      const shown = quantize(rgb(red, green, blue), depth);
      result[at] = shown;
      const missed = channelsOf(shown).map((level, channel) => (wanted[channel] ?? 0) - level);
      for (const { ahead, down, share } of SHARES) {
        const column = x + ahead * direction;
        if (column < 0 || column >= width || y + down === height) continue;
        const to = ((y + down) * width + column) * 3;
        missed.forEach((error, channel) => {
          errors[to + channel] = (errors[to + channel] ?? 0) + (error * share) / 16;
        });
      }
    }
  }
  return result;
}

export function reduceColours({ width, height, rgba }: Bitmap, depth: ColourDepth, dither: boolean): Reduced {
  const colours = Array.from({ length: width * height }, (_, at) => {
    const colour = colourAt(rgba, at * 4);
    // A hue is no error that greys could make up for.
    return depth === 'colour12' ? colour : brightness(colour) * 0x010101;
  });
  return {
    width,
    height,
    colours: dither
      ? diffuse({ width, height, colours }, depth)
      : colours.map((colour) => quantize(colour, depth)),
  };
}
