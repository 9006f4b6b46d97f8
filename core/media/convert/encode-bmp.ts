import type { ColourDepth } from '../../facts/models';
import { BLACK, quantize, type Colour } from '../colour';
import type { Bitmap } from '../images/bitmap';
import { FILE_HEADER_BYTES, INFO_HEADER_BYTES } from '../images/bmp-header';
import { viewOf } from '../images/bytes';
import type { Reduced } from './reduce-colours';

/** The least depth, of those that every reader of BMP knows, that holds the colours of an LCD. */
export const BITS_PER_PIXEL: Readonly<Record<ColourDepth, number>> = {
  mono: 1,
  grey4: 4,
  grey16: 4,
  colour12: 24,
};

const PALETTE_OFFSET = FILE_HEADER_BYTES + INFO_HEADER_BYTES;
const PIXELS_PER_METRE = 2835;

function greysOf(depth: ColourDepth): Colour[] {
  return [...new Set(Array.from({ length: 256 }, (_, level) => quantize(level * 0x010101, depth)))];
}

function writeHeader(file: Uint8Array, { width, height }: Reduced, bits: number, pixelOffset: number): void {
  const view = viewOf(file);
  file.set(new TextEncoder().encode('BM'));
  view.setUint32(2, file.length, true);
  view.setUint32(10, pixelOffset, true);
  view.setUint32(14, INFO_HEADER_BYTES, true);
  view.setInt32(18, width, true);
  view.setInt32(22, height, true);
  view.setUint16(26, 1, true);
  view.setUint16(28, bits, true);
  view.setUint32(34, file.length - pixelOffset, true);
  view.setInt32(38, PIXELS_PER_METRE, true);
  view.setInt32(42, PIXELS_PER_METRE, true);
}

/** Writes the plainest form of the format: a 40-byte header, a full palette, and the bottom row first. */
export function encodeBmp(image: Reduced, depth: ColourDepth): Uint8Array {
  const { width, height, colours } = image;
  const bits = BITS_PER_PIXEL[depth];
  const palette = bits > 8 ? undefined : greysOf(depth);
  const pixelOffset = PALETTE_OFFSET + (palette ? 4 * 2 ** bits : 0);
  const rowBytes = Math.ceil((width * bits) / 32) * 4;
  const file = new Uint8Array(pixelOffset + rowBytes * height);
  const bgr = (colour: Colour): number[] => [colour & 0xff, (colour >> 8) & 0xff, colour >> 16];
  writeHeader(file, image, bits, pixelOffset);
  for (const [index, grey] of palette?.entries() ?? []) file.set(bgr(grey), PALETTE_OFFSET + index * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const colour = colours[y * width + x] ?? BLACK;
      const at = pixelOffset + (height - 1 - y) * rowBytes + ((x * bits) >> 3);
      if (palette) file[at] = (file[at] ?? 0) | (palette.indexOf(colour) << (8 - bits - ((x * bits) & 7)));
      else file.set(bgr(colour), at);
    }
  }
  return file;
}

/** With 24 bits a pixel, so that every colour stays as it is. */
export function bmpOf({ width, height, rgba }: Bitmap): Uint8Array {
  const view = viewOf(rgba);
  const colours = Array.from({ length: width * height }, (_, index) => view.getUint32(index * 4) >>> 8);
  return encodeBmp({ width, height, colours }, 'colour12');
}
