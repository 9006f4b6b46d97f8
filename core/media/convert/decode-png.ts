import { decode, type DecodedPng } from 'fast-png';
import { Unzlib, zlibSync } from 'fflate';
import { InputError } from '../../base/errors';
import type { Size } from '../../facts/displays';
import { checkImageSize, type Bitmap } from '../images/bitmap';
import { viewOf } from '../images/bytes';

const SIGNATURE_BYTES = 8;
const CHANNELS_BY_COLOUR_TYPE = [1, undefined, 3, 1, 2, undefined, 4];
const INDEXED = 3;
const INFLATE_STEP_BYTES = 4096;

/** A grid of the image's pixels that is stored as an image of its own. */
type Pass = readonly [x: number, y: number, xStep: number, yStep: number];

const ONE_PASS: readonly Pass[] = [[0, 0, 1, 1]];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

type Chunk = readonly [type: string, data: Uint8Array];

/** A sample of the current pixel, by channel. */
type Samples = (channel: number) => number;
type Rgba = readonly number[];

function readChunks(bytes: Uint8Array): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE_BYTES; at + 8 <= bytes.length;) {
    const end = at + 8 + viewOf(bytes).getUint32(at);
    chunks.push([String.fromCharCode(...bytes.subarray(at + 4, at + 8)), bytes.subarray(at + 8, end)]);
    at = end + 4;
  }
  return chunks;
}

/** The checksums stay zero, because fast-png does not read them. */
function writeChunks(signature: Uint8Array, chunks: readonly Chunk[]): Uint8Array {
  const file = new Uint8Array(chunks.reduce((sum, [, data]) => sum + data.length + 12, SIGNATURE_BYTES));
  file.set(signature);
  let at = SIGNATURE_BYTES;
  for (const [type, data] of chunks) {
    viewOf(file).setUint32(at, data.length);
    file.set(new TextEncoder().encode(type), at + 4);
    file.set(data, at + 8);
    at += data.length + 12;
  }
  return file;
}

/** Stops at `length`, so that a small file cannot unpack into more than its header declares. */
function inflate(chunks: readonly Chunk[], length: number): Uint8Array {
  const rows = new Uint8Array(length);
  let filled = 0;
  const inflater = new Unzlib((piece) => {
    rows.set(piece.subarray(0, length - filled), filled);
    filled = Math.min(length, filled + piece.length);
  });
  for (const [type, data] of chunks) {
    for (let at = 0; type === 'IDAT' && at < data.length && filled < length; at += INFLATE_STEP_BYTES) {
      inflater.push(data.subarray(at, at + INFLATE_STEP_BYTES));
    }
  }
  if (filled < length) throw new InputError('The PNG is cut short in its pixels.');
  return rows;
}

function plainHeader(header: Uint8Array, { width, height }: Size): Chunk {
  const plain = Uint8Array.from(header);
  viewOf(plain).setUint32(0, width);
  viewOf(plain).setUint32(4, height);
  plain[12] = 0;
  return ['IHDR', plain];
}

function sampleReader({ data, depth, width, channels }: DecodedPng): (y: number, index: number) => number {
  if (depth >= 8) return (y, index) => data[y * width * channels + index] ?? 0;
  const rowBytes = Math.ceil((width * depth) / 8);
  return (y, index) => {
    const bit = index * depth;
    return ((data[y * rowBytes + (bit >> 3)] ?? 0) >> (8 - depth - (bit & 7))) & (2 ** depth - 1);
  };
}

/** `transparent` is the tRNS chunk: an alpha for each palette entry, or else the one colour to leave out. */
function colourReader(png: DecodedPng, indexed: boolean, transparent?: Uint8Array): (of: Samples) => Rgba {
  const { palette = [], channels, depth } = png;
  if (indexed) {
    const colours = palette.map((colour, index) => [...colour, transparent?.[index] ?? 0xff]);
    return (sample) => colours[sample(0)] ?? [0, 0, 0, 0xff];
  }
  const scale = 0xff / (2 ** depth - 1);
  const level = (sample: number): number => Math.round(sample * scale);
  const [red, green, blue] = channels < 3 ? [0, 0, 0] : [0, 1, 2];
  const key = transparent?.length === channels * 2 ? viewOf(transparent) : undefined;
  const alpha = (sample: Samples): number => {
    if (channels % 2 === 0) return level(sample(channels - 1));
    return key && [red, green, blue].every((at) => sample(at) === key.getUint16(at * 2)) ? 0 : 0xff;
  };
  return (sample) => [level(sample(red)), level(sample(green)), level(sample(blue)), alpha(sample)];
}

function paintPass(image: Bitmap, png: DecodedPng, pass: Pass, colourOf: (of: Samples) => Rgba): void {
  const [left, top, xStep, yStep] = pass;
  const sampleAt = sampleReader(png);
  let [x, y] = [0, 0];
  const sample: Samples = (channel) => sampleAt(y, x * png.channels + channel);
  for (y = 0; y < png.height; y++) {
    for (x = 0; x < png.width; x++) {
      const at = ((top + y * yStep) * image.width + left + x * xStep) * 4;
      const colour = colourOf(sample);
      for (let channel = 0; channel < 4; channel++) image.rgba[at + channel] = colour[channel] ?? 0;
    }
  }
}

function passesOf(header: DataView, size: Size) {
  const channels = CHANNELS_BY_COLOUR_TYPE[header.getUint8(9)];
  const depth = header.getUint8(8);
  if (!channels || depth > 16) throw new InputError('The PNG is damaged: its type of pixel is unknown.');
  return (header.getUint8(12) ? ADAM7 : ONE_PASS)
    .map((pass) => {
      const [x, y, xStep, yStep] = pass;
      const [width, height] = [Math.ceil((size.width - x) / xStep), Math.ceil((size.height - y) / yStep)];
      return { pass, width, height, length: height * (1 + Math.ceil((width * channels * depth) / 8)) };
    })
    .filter(({ width, height }) => width > 0 && height > 0);
}

/**
 * Keeps the alpha. fast-png garbles interlaced images of under 8 bits and unpacks without a limit, so it is
 * handed each pass as a plain PNG of a known size.
 */
export function decodePng(bytes: Uint8Array): Bitmap {
  const chunks = readChunks(bytes);
  const dataOf = (wanted: string) => chunks.find(([type]) => type === wanted)?.[1];
  const header = dataOf('IHDR');
  if (header?.length !== 13) throw new InputError('The PNG is damaged: it has no header.');
  const size = { width: viewOf(header).getUint32(0), height: viewOf(header).getUint32(4) };
  checkImageSize(size);

  const passes = passesOf(viewOf(header), size);
  const rowBytes = passes.reduce((sum, { length }) => sum + length, 0);
  let rows = inflate(chunks, rowBytes);
  const image = { ...size, rgba: new Uint8Array(size.width * size.height * 4) };
  for (const { pass, length, ...passSize } of passes) {
    const plain = writeChunks(bytes.subarray(0, SIGNATURE_BYTES), [
      plainHeader(header, passSize),
      ['PLTE', dataOf('PLTE') ?? new Uint8Array()],
      ['IDAT', zlibSync(rows.subarray(0, length), { level: 0 })],
      ['IEND', new Uint8Array()],
    ]);
    const png = decode(plain);
    paintPass(image, png, pass, colourReader(png, header[9] === INDEXED, dataOf('tRNS')));
    rows = rows.subarray(length);
  }
  return image;
}
