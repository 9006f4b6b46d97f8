import { InputError } from '../../base/errors';
import type { Size } from '../../facts/displays';
import { checkImageSize } from './bitmap';
import { viewOf } from './bytes';
import { imageFormat } from './sniff';

type BmpCompression = 'none' | 'RLE4' | 'RLE8' | 'RLE24' | 'Huffman' | 'JPEG' | 'PNG';

type ChannelMasks = readonly [red: number, green: number, blue: number];

export interface BmpHeader extends Size {
  readonly bitsPerPixel: number;
  /** Bit fields count as `none`: they rearrange a pixel without compressing it. */
  readonly compression: BmpCompression;
  readonly topDown: boolean;
  /** Where each channel is in a pixel of 16 or 32 bits, unless the pixel is plain BGRX. */
  readonly masks: ChannelMasks | undefined;
  /** `colours` is 0 when the pixels hold their colours themselves. */
  readonly palette: { readonly offset: number; readonly colours: number; readonly entryBytes: number };
  readonly pixelOffset: number;
  /** The length of an uncompressed row, with its padding. */
  readonly rowBytes: number;
}

export const FILE_HEADER_BYTES = 14;
export const INFO_HEADER_BYTES = 40;
const CORE_HEADER_BYTES = 12;
const OS2_V2_HEADER_BYTES = [16, 64];
const WINDOWS_HEADER_BYTES = [INFO_HEADER_BYTES, 52, 56, 108, 124];

/** By the number in the header, which OS/2 and Windows read differently. */
const OS2_METHODS = ['none', 'RLE8', 'RLE4', 'Huffman', 'RLE24'] as const;
const WINDOWS_METHODS = ['none', 'RLE8', 'RLE4', 'bit-fields', 'JPEG', 'PNG', 'bit-fields'] as const;

const BIT_DEPTHS = [1, 4, 8, 16, 24, 32];
const RGB_555: ChannelMasks = [0x7c00, 0x03e0, 0x001f];

export function requireBytes(bytes: Uint8Array, length: number, part: string): void {
  if (bytes.length >= length) return;
  throw new InputError(`The BMP is cut short in its ${part}: it has ${bytes.length} of ${length} bytes.`);
}

/** For an uncompressed file. Some writers leave out the padding of the last row. */
export function requirePixels(bytes: Uint8Array, header: BmpHeader): void {
  const lastRowBytes = Math.ceil((header.width * header.bitsPerPixel) / 8);
  requireBytes(bytes, header.pixelOffset + (header.height - 1) * header.rowBytes + lastRowBytes, 'pixels');
}

function damaged(reason: string): InputError {
  return new InputError(`The BMP is damaged: ${reason}.`);
}

interface Fields extends Size {
  readonly bitsPerPixel: number;
  readonly method: number;
  readonly colours: number;
}

function readFields(view: DataView, headerBytes: number): Fields {
  if (headerBytes === CORE_HEADER_BYTES) {
    const [width, height] = [view.getUint16(18, true), view.getUint16(20, true)];
    return { width, height, bitsPerPixel: view.getUint16(24, true), method: 0, colours: 0 };
  }
  const isFull = headerBytes >= INFO_HEADER_BYTES;
  return {
    width: view.getInt32(18, true),
    height: view.getInt32(22, true),
    bitsPerPixel: view.getUint16(28, true),
    method: isFull ? view.getUint32(30, true) : 0,
    colours: isFull ? view.getUint32(46, true) : 0,
  };
}

function readHeaderLength(bytes: Uint8Array): number {
  if (imageFormat(bytes) !== 'bmp')
    throw new InputError('The file is not a BMP: it does not start with "BM".');
  requireBytes(bytes, FILE_HEADER_BYTES + 4, 'header');
  const length = viewOf(bytes).getUint32(FILE_HEADER_BYTES, true);
  if (![CORE_HEADER_BYTES, ...OS2_V2_HEADER_BYTES, ...WINDOWS_HEADER_BYTES].includes(length)) {
    throw damaged(`no version of the format has a header of ${length} bytes`);
  }
  requireBytes(bytes, FILE_HEADER_BYTES + length, 'header');
  return length;
}

/** The masks follow a plain header and are part of a longer one, which is the same place. */
function readMasks(bytes: Uint8Array, bitsPerPixel: number): ChannelMasks {
  if (bitsPerPixel !== 16 && bitsPerPixel !== 32) {
    throw damaged(`bit fields need 16 or 32 bits per pixel, not ${bitsPerPixel}`);
  }
  const start = FILE_HEADER_BYTES + INFO_HEADER_BYTES;
  requireBytes(bytes, start + 12, 'bit fields');
  const mask = (index: number): number => viewOf(bytes).getUint32(start + index * 4, true);
  return [mask(0), mask(1), mask(2)];
}

/** Follows the three colour masks in the longer headers. It is 0 when there is none. */
export function alphaMaskOf(bytes: Uint8Array): number {
  const hasRoom = readHeaderLength(bytes) >= INFO_HEADER_BYTES + 16;
  return hasRoom ? viewOf(bytes).getUint32(FILE_HEADER_BYTES + INFO_HEADER_BYTES + 12, true) : 0;
}

/** Writers often declare more colours than they store, so the space before the pixels has the last word. */
function locatePalette(fields: Fields, headerBytes: number, pixelOffset: number): BmpHeader['palette'] {
  const offset = FILE_HEADER_BYTES + headerBytes;
  if (pixelOffset < offset) throw damaged('its pixels start inside its header');
  const entryBytes = headerBytes === CORE_HEADER_BYTES ? 3 : 4;
  if (fields.bitsPerPixel > 8 || fields.bitsPerPixel === 0) return { offset, colours: 0, entryBytes };
  const stored = Math.floor((pixelOffset - offset) / entryBytes);
  if (stored === 0) throw damaged('it has no palette');
  const most = 2 ** fields.bitsPerPixel;
  return { offset, colours: Math.min(fields.colours || most, most, stored), entryBytes };
}

/** Reads any version of the header without touching the pixels. Throws an `InputError` if it is unusable. */
export function readBmpHeader(bytes: Uint8Array): BmpHeader {
  const headerBytes = readHeaderLength(bytes);
  const view = viewOf(bytes);
  const fields = readFields(view, headerBytes);
  const { width, bitsPerPixel } = fields;
  const height = Math.abs(fields.height);
  checkImageSize({ width, height });

  const method = (OS2_V2_HEADER_BYTES.includes(headerBytes) ? OS2_METHODS : WINDOWS_METHODS)[fields.method];
  if (!method) throw damaged(`its compression method, ${fields.method}, is unknown`);
  const compression = method === 'bit-fields' ? 'none' : method;
  if (compression === 'none' && !BIT_DEPTHS.includes(bitsPerPixel)) {
    throw new InputError(`The BMP has ${bitsPerPixel} bits per pixel. Use one of ${BIT_DEPTHS.join(', ')}.`);
  }

  const defaultMasks = bitsPerPixel === 16 ? RGB_555 : undefined;
  const pixelOffset = view.getUint32(10, true);
  return {
    width,
    height,
    bitsPerPixel,
    compression,
    topDown: fields.height < 0,
    masks: method === 'bit-fields' ? readMasks(bytes, bitsPerPixel) : defaultMasks,
    palette: locatePalette(fields, headerBytes, pixelOffset),
    pixelOffset,
    rowBytes: Math.ceil((width * bitsPerPixel) / 32) * 4,
  };
}
