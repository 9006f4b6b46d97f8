import assert from 'node:assert/strict';
import fc from 'fast-check';
import { convertIndexedToRgb, decode } from 'fast-png';
import { InputError } from '../../../../core/base/errors';
import { colourAt } from '../../../../core/media/colour';
import { decodeBmp } from '../../../../core/media/images/bmp';
import { readBmpHeader } from '../../../../core/media/images/bmp-header';
import { describeField, fieldFiles, readField, readFieldText } from '../../../support/field';
import { fuzzParameters } from '../../../support/fuzz';
import { bmpFile } from './bmp-file';

function coloursOf(bytes) {
  const { width, height, rgba } = decodeBmp(bytes);
  assert.equal(rgba.length, width * height * 4);
  assert.ok(rgba.every((value, at) => at % 4 !== 3 || value === 0xff));
  return Array.from({ length: width * height }, (_, pixel) => colourAt(rgba, pixel * 4));
}

const DOT = { width: 1, rows: [[3, 2, 1]] };

describe('decodeBmp', () => {
  const decodable = {
    '16 bits at full brightness': [
      { width: 2, bits: 16, rows: [[0xff, 0x7f, 0x00, 0x7c]] },
      [0xffffff, 0xff0000],
    ],
    '5-6-5 bit fields': [
      { width: 1, bits: 16, method: 3, masks: [0xf800, 0x07e0, 0x001f], rows: [[0xe0, 0x07]] },
      [0x00ff00],
    ],
    'bit fields in a V5 header, up to the top bit': [
      {
        width: 1,
        bits: 32,
        headerBytes: 124,
        method: 3,
        masks: [0xff000000, 0xff, 0],
        rows: [[1, 2, 3, 0xf0]],
      },
      [0xf00100],
    ],
    'an index beyond the palette as black': [
      { width: 2, bits: 4, colours: 1, palette: [0x123456], rows: [[0x0f]] },
      [0x123456, 0],
    ],
    'a palette that is shorter than declared': [
      { width: 1, bits: 8, colours: 0xffffffff, palette: [0x123456], rows: [[0]] },
      [0x123456],
    ],
  };
  for (const [name, [file, expected]] of Object.entries(decodable)) {
    it(`reads ${name}`, () => assert.deepEqual(coloursOf(bmpFile(file)), expected));
  }

  it('reads a file whose last row has no padding, from the middle of a larger buffer', () => {
    assert.deepEqual(coloursOf(Uint8Array.from([9, ...bmpFile(DOT)]).subarray(1, -1)), [0x010203]);
  });

  const refused = [
    [new Uint8Array(60), /not a BMP/],
    [bmpFile(DOT).subarray(0, 30), /cut short in its header/],
    [bmpFile(DOT).subarray(0, -2), /cut short in its pixels: it has 56 of 57 bytes/],
    [bmpFile({ ...DOT, width: 4000, height: 4000 }), /cut short in its pixels/],
    [bmpFile({ ...DOT, width: 4001, height: -4000 }), /4001x4000 pixels, over the limit of 16 megapixels/],
    [bmpFile({ ...DOT, width: 0 }), /nothing to show/],
    [bmpFile({ ...DOT, headerBytes: 44 }), /header of 44 bytes/],
    [bmpFile({ ...DOT, bits: 7 }), /7 bits per pixel/],
    [bmpFile({ ...DOT, bits: 8 }), /no palette/],
    [bmpFile({ ...DOT, method: 3 }), /bit fields need 16 or 32/],
    [bmpFile({ ...DOT, method: 99 }), /method, 99, is unknown/],
    [bmpFile({ ...DOT, bits: 8, method: 1, palette: [0] }), /RLE8 compression, which the phone does not/],
    [bmpFile({ ...DOT, headerBytes: 64, method: 4 }), /RLE24 compression/],
  ];
  for (const [bytes, message] of refused) {
    it(`refuses with ${message}`, () =>
      assert.throws(() => decodeBmp(bytes), { name: 'InputError', message }));
  }

  const pictures = fc.record({
    width: fc.integer({ min: 1, max: 11 }),
    height: fc.integer({ min: 1, max: 4 }),
    bits: fc.constantFrom(1, 4, 8, 24, 32),
    headerBytes: fc.constantFrom(12, 16, 40, 52, 56, 64, 108, 124),
    topDown: fc.boolean(),
    gap: fc.nat(9),
    values: fc.array(fc.nat(0xffffff), { minLength: 44, maxLength: 44 }),
  });

  /** Gives a valid file with the colours that it holds. */
  function write({ width, height, bits, headerBytes, topDown, gap, values }) {
    const palette = bits <= 8 ? values.slice(0, 2 ** bits) : [];
    const pixels = values.slice(0, width * height).map((value) => value % (palette.length || 2 ** 24));
    const rows = Array.from({ length: height }, (_, y) => {
      const row = pixels.slice(y * width, (y + 1) * width);
      if (bits > 8)
        return row.flatMap((rgb) => [rgb & 0xff, (rgb >> 8) & 0xff, rgb >> 16, 7].slice(0, bits / 8));
      const digits = row.map((index) => index.toString(2).padStart(bits, '0')).join('');
      return digits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
    });
    const order = topDown && headerBytes !== 12 ? { rows, height: -height } : { rows: rows.toReversed() };
    const bytes = bmpFile({ width, bits, headerBytes, gap, palette, ...order });
    return { bytes, colours: pixels.map((pixel) => palette[pixel] ?? pixel) };
  }

  it('reads every header version, depth, row order and gap', () => {
    const property = fc.property(pictures.map(write), ({ bytes, colours }) =>
      assert.deepEqual(coloursOf(bytes), colours),
    );
    fc.assert(property, fuzzParameters(500));
  }).timeout(0);

  it('answers a damaged file with a whole picture or an InputError', () => {
    const damage = fc.array(fc.tuple(fc.integer({ min: 2, max: 70 }), fc.nat(255)), { maxLength: 4 });
    const property = fc.property(
      pictures.map(write),
      damage,
      fc.option(fc.nat(200), { nil: undefined, freq: 2 }),
      ({ bytes }, changes, length) => {
        const damaged = bytes.slice(0, length);
        for (const [at, value] of changes) damaged[at] = value;
        try {
          coloursOf(damaged);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    );
    fc.assert(property, fuzzParameters(2000));
  }).timeout(0);
});

describeField('decodeBmp on files of others', () => {
  function referenceColours(path) {
    const png = decode(readField('bmpsuite', path));
    const data = png.palette ? convertIndexedToRgb(png) : png.data;
    const pixels = png.width * png.height;
    const rowBytes = data.length / png.height;
    return Array.from({ length: pixels }, (_, pixel) => {
      if (png.channels > 1 || png.palette) return colourAt(data, (pixel * data.length) / pixels);
      const bit = (pixel % png.width) * png.depth;
      const most = 2 ** png.depth - 1;
      const byte = data[Math.floor(pixel / png.width) * rowBytes + (bit >> 3)];
      return (((byte >> (8 - png.depth - (bit & 7))) & most) * 0xffffff) / most;
    });
  }

  const distance = (a, b) =>
    Math.max(...[0, 8, 16].map((by) => Math.abs(((a >> by) & 0xff) - ((b >> by) & 0xff))));

  for (const line of readFieldText('bmpsuite', 'EXPECTED.tsv').trim().split('\n').slice(1)) {
    const [name, reference] = line.split('\t');
    it(name, () => {
      const bytes = readField('bmpsuite', name);
      if (name.includes('rle')) return assert.throws(() => decodeBmp(bytes), /RLE[48] compression/);
      const [ours, theirs] = [coloursOf(bytes), referenceColours(reference)];
      assert.equal(ours.length, theirs.length);
      assert.equal(
        ours.findIndex((colour, pixel) => distance(colour, theirs[pixel]) > 1),
        -1,
      );
    });
  }

  for (const name of fieldFiles('images', /\.bmp$/)) {
    it(name, () => {
      const bytes = readField('images', name);
      const { width, height } = readBmpHeader(bytes);
      const colours = coloursOf(bytes);
      assert.equal(colours.length, width * height);
      assert.ok(new Set(colours).size > 16);
    });
  }
});
