import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { cropped, hasInk, type Glyph, type Glyphs } from './glyph';

const TABLES = { metrics: 1 << 2, bitmaps: 1 << 3, encodings: 1 << 5 };
const BIG_ENDIAN_BYTES_AND_BITS = 0b1100;
const COMPRESSED_METRICS = 0x100;
const ROW_PADDING = 0b11;
const NO_GLYPH = 0xffff;

interface Table {
  readonly format: number;
  readonly data: Buffer;
}

function findTable(file: Buffer, type: number, requiredFormat = BIG_ENDIAN_BYTES_AND_BITS): Table {
  for (let index = 0; index < file.readUInt32LE(4); index++) {
    const entry = 8 + index * 16;
    const format = file.readUInt32LE(entry + 4);
    if (file.readUInt32LE(entry) === type && (format & requiredFormat) === requiredFormat) {
      return { format, data: file.subarray(file.readUInt32LE(entry + 12) + 4) };
    }
  }
  throw new Error(`The font has no table ${type} in the layout that bdftopcf writes by default.`);
}

function readGlyph(metrics: Table, { format, data }: Table, index: number): Glyph {
  const metric = (field: number): number => metrics.data.readUInt8(2 + index * 5 + field) - 0x80;
  const [width, ascent, descent] = [metric(1) - metric(0), metric(3), metric(4)];
  const padding = 1 << (format & ROW_PADDING);
  const stride = Math.ceil(width / 8 / padding) * padding;
  const start = 4 + data.readUInt32BE(0) * 4 + 16 + data.readUInt32BE(4 + index * 4);
  const rows = Array.from({ length: ascent + descent }, (_, y) =>
    Array.from({ length: width }, (_, x) =>
      data.readUInt8(start + y * stride + (x >> 3)) & (0x80 >> (x & 7)) ? '#' : '.',
    ).join(''),
  );
  return { rows, ascent };
}

/** Reads the visible glyphs of a gzipped X11 font that is encoded in Unicode. */
export function readPcf(path: string): Glyphs {
  const file = gunzipSync(readFileSync(path));
  const metrics = findTable(file, TABLES.metrics, BIG_ENDIAN_BYTES_AND_BITS | COMPRESSED_METRICS);
  const bitmaps = findTable(file, TABLES.bitmaps);
  const encodings = findTable(file, TABLES.encodings).data;
  const field = (index: number): number => encodings.readUInt16BE(index * 2);
  const glyphs = new Map<string, Glyph>();
  let entry = 5;
  for (let high = field(2); high <= field(3); high++) {
    for (let low = field(0); low <= field(1); low++) {
      const index = field(entry++);
      if (index === NO_GLYPH) continue;
      const glyph = readGlyph(metrics, bitmaps, index);
      if (glyph.rows.some(hasInk)) glyphs.set(String.fromCodePoint((high << 8) | low), cropped(glyph));
    }
  }
  return glyphs;
}
