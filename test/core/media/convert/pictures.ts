import { crc32, deflateSync } from 'node:zlib';
import jpegJs from 'jpeg-js';
import omggif from 'omggif';

const ADAM7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'].map((pass) => [...pass].map(Number));

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

const bigEndian = (number) => Buffer.from(number.toString(16).padStart(8, '0'), 'hex');

function packRow(samples, depth) {
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, '0')).join('');
  return [0, ...bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2))];
}

/** Each pixel of `rows` is a sample or a list of samples. */
export function pngFile({ rows, type = 0, depth = 8, interlaced = false, chunks = {}, size = undefined }) {
  const [width, height] = size ?? [rows[0].length, rows.length];
  const stored = (interlaced ? ADAM7 : [[0, 0, 1, 1]]).flatMap(([left, top, xStep, yStep]) =>
    rows
      .filter((_, y) => y % yStep === top)
      .map((row) => row.filter((_, x) => x % xStep === left).flat())
      .flatMap((samples) => (samples.length > 0 ? packRow(samples, depth) : [])),
  );
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), depth, type, 0, 0, Number(interlaced)]),
    ...Object.entries(chunks).map(([name, data]) => chunk(name, data)),
    chunk('IDAT', deflateSync(Buffer.from(stored))),
    chunk('IEND', []),
  ]);
}

export const grid = (width, height, pixel) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => pixel(x, y)));

export const greyPng = (width, height, level = 0) => pngFile({ rows: grid(width, height, () => level) });

export function gifFile(pixels, options) {
  const bytes = Buffer.alloc(1024);
  const writer = new omggif.GifWriter(bytes, pixels.length, 1);
  writer.addFrame(0, 0, pixels.length, 1, pixels, options);
  return bytes.subarray(0, writer.end());
}

/** A JPEG of greys, with the EXIF orientation in that byte order (`II` or `MM`). */
export function jpegFile(rows, orientation = 1, order = 'MM') {
  const data = rows.flat().flatMap((level) => [level, level, level, 0xff]);
  const jpeg = jpegJs.encode({ width: rows[0].length, height: rows.length, data }, 100).data;
  const tiff =
    order === 'MM'
      ? `4d4d002a0000000800010112000300000001000${orientation}0000`
      : `49492a0008000000010012010300010000000${orientation}000000`;
  return Buffer.concat([Buffer.from(`ffd8ffe1001e457869660000${tiff}`, 'hex'), jpeg.subarray(2)]);
}

/** The rows of a bitmap, as 0xRRGGBB. */
export function coloursOf({ width, height, rgba }) {
  return grid(width, height, (x, y) => Buffer.from(rgba.buffer).readUIntBE((y * width + x) * 4, 3));
}
