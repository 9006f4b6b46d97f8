import assert from 'node:assert/strict';
import { decodePicture } from '../../../../core/media/convert/decode-picture';
import { describeField, readField } from '../../../support/field';
import { bmpFile } from '../images/bmp-file';
import { coloursOf, gifFile, greyPng, grid, jpegFile, pngFile } from './pictures';

const [BLACK, RED, BLUE, WHITE] = [0x000000, 0xff0000, 0x0000ff, 0xffffff];
const decoded = async (bytes) => coloursOf(await decodePicture(bytes));

describe('decodePicture', () => {
  for (const depth of [1, 2, 4, 8, 16]) {
    for (const interlaced of [false, true]) {
      it(`reads ${depth}-bit grey PNG${interlaced ? ', interlaced' : ''}`, async () => {
        const most = 2 ** depth - 1;
        const rows = grid(11, 9, (x, y) => (x * x * 997 + y * 331 + (y >> 1)) % (most + 1));
        const expected = rows.map((row) => row.map((grey) => Math.round((grey * 255) / most) * 0x010101));
        assert.deepEqual(await decoded(pngFile({ rows, depth, interlaced })), expected);
      });
    }
  }

  describe('on what `cjpeg -rgb` makes of a red square', () => {
    const file = Buffer.from(
      '/9j/7gAOQWRvYmUAZAAAAAAA/9sAQwADAgIDAgIDAwMDBAMDBAUIBQUEBAUKBwcGCAwKDAwLCgsLDQ4SEA0OEQ4LCxAWEBETFBUVFQwPFxgWFBgSFBUU' +
        '/8AAEQgAEAAQA1IRAEcRAEIRAP/EABUAAQEAAAAAAAAAAAAAAAAAAAAJ/8QAFBABAAAAAAAAAAAAAAAAAAAAAP/aAAwDUgBHAEIAAD8AoAn+moAAA//Z',
      'base64',
    );
    const AFTER_ADOBE = 18;
    const between = (...middle) =>
      Buffer.concat([file.subarray(0, 2), ...middle, file.subarray(AFTER_ADOBE)]);
    const versions = {
      'as it is': file,
      "without Adobe's marker": between(),
      'with padding between segments': between(file.subarray(2, AFTER_ADOBE), Buffer.of(0, 0, 0, 0xff)),
    };
    for (const [how, bytes] of Object.entries(versions))
      it(`keeps the colour ${how}`, async () => assert.equal((await decoded(bytes))[3][3], 0xe02010));
  });

  const pngs = {
    'a palette with alpha': [
      {
        type: 3,
        depth: 2,
        rows: [[0, 1, 2]],
        chunks: { PLTE: [0, 0, 0, 0, 0, 0, 255, 0, 0], tRNS: [0, 128] },
      },
      [WHITE, 0x7f7f7f, RED],
    ],
    'a transparent grey': [{ rows: [[7, 0]], chunks: { tRNS: [0, 7] } }, [WHITE, BLACK]],
    'a transparent colour': [{ type: 2, rows: [[[0, 0, 9]]], chunks: { tRNS: [0, 0, 0, 0, 0, 9] } }, [WHITE]],
    'grey with alpha': [{ type: 4, rows: [[[0, 51]]] }, [0xcccccc]],
    '16-bit colour with alpha': [{ type: 6, depth: 16, rows: [[[0xffff, 0, 0, 0x3333]]] }, [0xffcccc]],
  };
  for (const [name, [png, row]] of Object.entries(pngs)) {
    it(`lays a PNG of ${name} over white`, async () => assert.deepEqual(await decoded(pngFile(png)), [row]));
  }

  it('lays a GIF over white', async () => {
    const gif = gifFile([0, 1], { palette: [RED, BLUE], transparent: 1 });
    assert.deepEqual(await decoded(gif), [[RED, WHITE]]);
  });

  ['ab/cd', 'ba/dc', 'dc/ba', 'cd/ab', 'ac/bd', 'ca/db', 'db/ca', 'bd/ac'].forEach((corners, index) => {
    it(`turns a JPEG of orientation ${index + 1} upright`, async () => {
      const stored = grid(32, 16, (x, y) => ((x >> 4) + (y >> 3) * 2) * 80);
      for (const order of ['II', 'MM']) {
        const rows = await decoded(jpegFile(stored, index + 1, order));
        const letter = (colour) => 'abcd'[Math.round((colour & 0xff) / 80)];
        assert.equal(
          [rows[0], rows.at(-1)].map((row) => letter(row[0]) + letter(row.at(-1))).join('/'),
          corners,
        );
        assert.equal(rows.length, index < 4 ? 16 : 32);
      }
    });
  });

  const runs = (bits, method, ...data) =>
    bmpFile({ width: 5, height: 2, bits, method, palette: [BLACK, RED, BLUE], rows: [data] });

  it('reads RLE8, and leaves what it jumps over white', async () => {
    assert.deepEqual(await decoded(runs(8, 1, 2, 1, 0, 3, 0, 2, 1, 0, 0, 0, 0, 2, 3, 0, 1, 2, 0, 1)), [
      [WHITE, WHITE, WHITE, BLUE, WHITE],
      [RED, RED, BLACK, BLUE, RED],
    ]);
  });

  it('reads RLE4, and cuts a run at the edge', async () => {
    assert.deepEqual(await decoded(runs(4, 2, 9, 0x12, 0, 0, 0, 5, 0x01, 0x20, 0x10, 0, 0, 1)), [
      [BLACK, RED, BLUE, BLACK, RED],
      [RED, BLUE, RED, BLUE, RED],
    ]);
  });

  it('honours the alpha of a BMP, unless all of it is zero', async () => {
    const masks = [0xff0000, 0xff00, 0xff, 0xff000000];
    const bmp = (...row) => bmpFile({ width: 2, bits: 32, headerBytes: 124, method: 3, masks, rows: [row] });
    assert.deepEqual(await decoded(bmp(0, 0, 0, 0, 0, 0, 255, 255)), [[WHITE, RED]]);
    assert.deepEqual(await decoded(bmp(0, 0, 0, 0, 0, 0, 255, 0)), [[BLACK, RED]]);
  });

  it('reads a PNG inside a BMP', async () => {
    const bmp = bmpFile({ width: 1, bits: 0, method: 5, rows: [[...greyPng(1, 1, 0x11)]] });
    assert.deepEqual(await decoded(bmp), [[0x111111]]);
  });

  const hugeGif = gifFile([0], { palette: [RED, BLUE] }).fill(0xff, 6, 10);
  for (const [name, bytes, message] of [
    ['text', Buffer.from('<svg/>'), /not a PNG, JPEG, GIF or BMP/],
    ['a huge PNG', pngFile({ rows: [[0]], size: [4001, 4000] }), /over the limit of 16 megapixels/],
    ['a huge GIF', hugeGif, /over the limit of 16 megapixels/],
    ['a huge JPEG', Buffer.from('ffd8ffc0000b08ffffffff01011100', 'hex'), /over the limit of 16 megapixels/],
    ['half a PNG', pngFile({ rows: [[0]], size: [1, 2] }), /PNG is cut short/],
    ['half a GIF', Buffer.from('GIF89a\x01\0\x01\0\0\0\0!'), /GIF is damaged/],
    [
      'a GIF with a code that names itself',
      Buffer.from('47494638396108000100800000000000ffffff2c0000000008000100000202b40d003b', 'hex'),
      /GIF is damaged: its pixels/,
    ],
    ['half an RLE BMP', runs(8, 1, 2, 1, 0, 0), /cut short/],
  ]) {
    it(`refuses ${name}`, () => assert.rejects(decodePicture(bytes), { name: 'InputError', message }));
  }
});

describeField('decodePicture on the BMP Suite', () => {
  for (const name of ['pal4', 'pal8']) {
    it(`reads ${name}rle as its uncompressed twin`, async () => {
      const read = (file) => decoded(readField('bmpsuite', 'g', file));
      assert.deepEqual(await read(`${name}rle.bmp`), await read(`${name}.bmp`));
    });
  }
});
