import bmpJs from 'bmp-js';
import { InputError } from '../../base/errors';
import type { Bitmap } from './bitmap';
import {
  FILE_HEADER_BYTES,
  INFO_HEADER_BYTES,
  readBmpHeader,
  requirePixels,
  type BmpHeader,
} from './bmp-header';
import { viewOf } from './bytes';

/**
 * bmp-js assumes a 40-byte header, then a full palette, then the pixels with no gap, and it garbles
 * anything else. This rewrites a file into that form.
 */
function toPlainBmp(bytes: Uint8Array, header: BmpHeader): DataView {
  const { palette, pixelOffset, bitsPerPixel } = header;
  const paletteStart = FILE_HEADER_BYTES + INFO_HEADER_BYTES;
  const pixelStart = paletteStart + (palette.colours > 0 ? 4 * 2 ** bitsPerPixel : 0);
  const pixelBytes = header.rowBytes * header.height;
  const plain = new Uint8Array(pixelStart + pixelBytes);
  for (let index = 0; index < palette.colours; index++) {
    const entry = palette.offset + index * palette.entryBytes;
    plain.set(bytes.subarray(entry, entry + 3), paletteStart + index * 4);
  }
  plain.set(bytes.subarray(pixelOffset, pixelOffset + pixelBytes), pixelStart);
  const view = viewOf(plain);
  view.setUint32(10, pixelStart, true);
  view.setUint32(14, INFO_HEADER_BYTES, true);
  view.setInt32(18, header.width, true);
  view.setInt32(22, header.topDown ? -header.height : header.height, true);
  view.setUint16(28, bitsPerPixel, true);
  return view;
}

type NodeBytes = Parameters<typeof bmpJs.decode>[0];

/** bmp-js reads through these methods of Node's byte arrays, which this folder cannot create. */
function asNodeBytes(view: DataView): NodeBytes {
  const reader: Pick<NodeBytes, 'toString' | `read${'UInt8' | 'UInt16LE' | 'UInt32LE' | 'Int32LE'}`> = {
    toString: () => 'BM',
    readUInt8: (offset = 0) => view.getUint8(offset),
    readUInt16LE: (offset = 0) => view.getUint16(offset, true),
    readUInt32LE: (offset = 0) => view.getUint32(offset, true),
    readInt32LE: (offset = 0) => view.getInt32(offset, true),
  };
  return reader as NodeBytes;
}

function decodePlainPixels(bytes: Uint8Array, header: BmpHeader): Uint8Array {
  const abgr = viewOf(bmpJs.decode(asNodeBytes(toPlainBmp(bytes, header))).data);
  const rgba = new Uint8Array(abgr.byteLength);
  const view = viewOf(rgba);
  for (let at = 0; at < rgba.length; at += 4) view.setUint32(at, abgr.getUint32(at, true) | 0xff);
  return rgba;
}

/** bmp-js ignores the masks of 32-bit pixels, and leaves the white of 16-bit ones grey. */
export function decodeMaskedPixels(
  bytes: Uint8Array,
  header: BmpHeader,
  masks: readonly number[],
): Uint8Array {
  const { width, height, bitsPerPixel } = header;
  const view = viewOf(bytes);
  const rgba = new Uint8Array(width * height * 4).fill(0xff);
  masks.forEach((mask, channel) => {
    const scale = mask === 0 ? 0 : 0xff / mask;
    for (let y = 0; y < height; y++) {
      const row = header.pixelOffset + (header.topDown ? y : height - 1 - y) * header.rowBytes;
      for (let x = 0; x < width; x++) {
        const pixel =
          bitsPerPixel === 16 ? view.getUint16(row + x * 2, true) : view.getUint32(row + x * 4, true);
        rgba[(y * width + x) * 4 + channel] = Math.round(((pixel & mask) >>> 0) * scale);
      }
    }
  });
  return rgba;
}

/** Decodes an uncompressed BMP. An alpha channel is ignored, and an index beyond the palette is black. */
export function decodeBmp(bytes: Uint8Array): Bitmap {
  const header = readBmpHeader(bytes);
  const { width, height, compression, masks } = header;
  if (compression !== 'none') {
    throw new InputError(
      `The BMP has ${compression} compression, which the phone does not support. Save it uncompressed.`,
    );
  }
  requirePixels(bytes, header);
  const rgba = masks ? decodeMaskedPixels(bytes, header, masks) : decodePlainPixels(bytes, header);
  return { width, height, rgba };
}
