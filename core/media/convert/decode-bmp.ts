import { InputError } from '../../base/errors';
import type { Bitmap } from '../images/bitmap';
import { decodeBmp, decodeMaskedPixels } from '../images/bmp';
import { alphaMaskOf, readBmpHeader, requireBytes, type BmpHeader } from '../images/bmp-header';

const ESCAPE = 0;
const END_OF_ROW = 0;
const END_OF_IMAGE = 1;
const JUMP = 2;

/** Pixels that the runs jump over stay transparent. */
function decodeRuns(bytes: Uint8Array, header: BmpHeader, bits: number): Bitmap {
  const { width, height, palette } = header;
  const rgba = new Uint8Array(width * height * 4);
  let [at, x, y] = [header.pixelOffset, 0, 0];

  function take(length: number): number {
    requireBytes(bytes, at + length, 'pixels');
    at += length;
    return at - length;
  }
  const next = (): number => bytes[take(1)] ?? 0;

  /** Where the blue, green and red of a pixel are in the file. A repeated run has only one unit of data. */
  function colourOffset(start: number, pixel: number, repeated: boolean): number {
    const unit = start + (repeated ? 0 : (pixel * bits) >> 3);
    if (bits === 24) return unit;
    const byte = bytes[unit] ?? 0;
    const index = bits === 8 ? byte : (byte >> (pixel % 2 ? 0 : 4)) & 0xf;
    return index < palette.colours ? palette.offset + index * palette.entryBytes : bytes.length;
  }

  function paint(count: number, start: number, repeated: boolean): void {
    const row = (header.topDown ? y : height - 1 - y) * width;
    for (let pixel = 0; pixel < count && x < width; pixel++, x++) {
      const from = colourOffset(start, pixel, repeated);
      rgba.set([bytes[from + 2] ?? 0, bytes[from + 1] ?? 0, bytes[from] ?? 0, 0xff], (row + x) * 4);
    }
  }

  // Some writers stop after the last pixel, without the mark that ends the image.
  while (y < height - 1 || (y < height && x < width)) {
    const count = next();
    if (count !== ESCAPE) {
      paint(count, take(Math.ceil(bits / 8)), true);
      continue;
    }
    const code = next();
    if (code === END_OF_IMAGE) break;
    if (code === END_OF_ROW) [x, y] = [0, y + 1];
    else if (code === JUMP) [x, y] = [x + next(), y + next()];
    else paint(code, take(Math.ceil((code * bits) / 16) * 2), false);
  }
  return { width, height, rgba };
}

function decodeWithAlpha(bytes: Uint8Array, header: BmpHeader): Bitmap {
  const opaque = decodeBmp(bytes);
  const alpha = alphaMaskOf(bytes);
  if (!header.masks || alpha === 0) return opaque;
  const rgba = decodeMaskedPixels(bytes, header, [...header.masks, alpha]);
  // Some writers declare an alpha channel and leave it at zero.
  return rgba.some((level, at) => at % 4 === 3 && level > 0) ? { ...opaque, rgba } : opaque;
}

/** Unlike the phone, this reads compression and alpha. `decodeInner` reads a PNG or JPEG that the BMP wraps. */
export async function decodeAnyBmp(
  bytes: Uint8Array,
  decodeInner: (bytes: Uint8Array, format: 'png' | 'jpeg') => Promise<Bitmap>,
): Promise<Bitmap> {
  const header = readBmpHeader(bytes);
  switch (header.compression) {
    case 'none':
      return decodeWithAlpha(bytes, header);
    case 'RLE4':
    case 'RLE8':
    case 'RLE24':
      return decodeRuns(bytes, header, Number(header.compression.slice('RLE'.length)));
    case 'PNG':
      return decodeInner(bytes.subarray(header.pixelOffset), 'png');
    case 'JPEG':
      return decodeInner(bytes.subarray(header.pixelOffset), 'jpeg');
    case 'Huffman':
      throw new InputError('The BMP has Huffman compression, which cannot be read. Save it as a PNG first.');
  }
}
