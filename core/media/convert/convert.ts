import type { Size } from '../../facts/displays';
import type { ColourDepth } from '../../facts/models';
import type { Target } from '../../facts/target';
import { decodePicture } from './decode-picture';
import { BITS_PER_PIXEL, encodeBmp } from './encode-bmp';
import { pictureArea } from '../../facts/picture-area';
import { reduceColours } from './reduce-colours';
import { fitInside, shrink } from './resize';

/** Where a picture is going. One file serves all the targets. */
export interface Conversion {
  readonly targets: readonly Target[];
  readonly idle?: boolean;
  readonly dither?: boolean;
  /** The most pixels, in place of the screen's. With a width alone, the picture may be of any height. */
  readonly width?: number;
  readonly height?: number;
}

export interface ConvertedPicture extends Size {
  readonly bitsPerPixel: number;
  readonly bmp: Uint8Array;
}

const RICHEST_FIRST: readonly ColourDepth[] = ['colour12', 'grey16', 'grey4'];

function boxOf({ targets, idle, width, height }: Conversion): Size {
  const least = (side: keyof Size) => Math.min(...targets.map((target) => pictureArea(target, idle)[side]));
  return { width: width ?? least('width'), height: height ?? (width ? Infinity : least('height')) };
}

/** A phone reduces colours that it lacks, but cannot bring any back. */
function depthOf({ targets }: Conversion): ColourDepth {
  return RICHEST_FIRST.find((depth) => targets.some(({ model }) => model.colours === depth)) ?? 'mono';
}

/** Makes an uncompressed BMP of a PNG, JPEG, GIF or BMP. It never enlarges. Rejects with an `InputError`. */
export async function convertPicture(bytes: Uint8Array, conversion: Conversion): Promise<ConvertedPicture> {
  const original = await decodePicture(bytes);
  const size = fitInside(original, boxOf(conversion));
  const depth = depthOf(conversion);
  const reduced = reduceColours(shrink(original, size), depth, conversion.dither ?? false);
  return { ...size, bitsPerPixel: BITS_PER_PIXEL[depth], bmp: encodeBmp(reduced, depth) };
}
