import assert from 'node:assert/strict';
import { convertPicture } from '../../../../core/media/convert/convert';
import { decodeBmp } from '../../../../core/media/images/bmp';
import { on } from '../../checks/helpers';
import { coloursOf, greyPng, grid, pngFile } from './pictures';

async function converted(png, model, options = {}) {
  return coloursOf(decodeBmp((await convertPicture(png, { ...on(model), ...options })).bmp));
}

describe('convertPicture', () => {
  for (const [size, conversion, expected] of [
    [[624, 100], on('650'), '312x50 4'],
    [[100, 272], on('670'), '50x136 24'],
    [[20, 10], on('601'), '20x10 4'],
    [[426, 100], { ...on('650'), idle: true }, '213x50 4'],
    [[204, 20], on('331'), '102x10 1'],
    [[204, 20], on('670', '331'), '102x10 24'],
    [[100, 400], { ...on('650'), width: 50 }, '50x200 4'],
    [[100, 400], { ...on('650'), height: 40 }, '10x40 4'],
    [[2000, 1], on('331'), '102x1 1'],
  ]) {
    it(`makes ${size.join('x')} into ${expected}-bit`, async () => {
      const { width, height, bitsPerPixel } = await convertPicture(greyPng(...size), conversion);
      assert.equal(`${width}x${height} ${bitsPerPixel}`, expected);
    });
  }

  for (const [model, expected] of [
    [
      '331',
      [
        [0x000000, 0xffffff],
        [0xffffff, 0x000000],
      ],
    ],
    [
      '601',
      [
        [0x606060, 0xa0a0a0],
        [0xffffff, 0x000000],
      ],
    ],
    [
      '650',
      [
        [0x444444, 0x999999],
        [0xffffff, 0x222222],
      ],
    ],
    [
      '670',
      [
        [0xff0000, 0x00ff00],
        [0xffffff, 0x0000ff],
      ],
    ],
  ]) {
    it(`keeps each pixel in place, in the colours of the ${model}`, async () => {
      const rows = [
        [
          [255, 0, 0],
          [0, 255, 0],
        ],
        [
          [255, 255, 255],
          [0, 0, 255],
        ],
      ];
      assert.deepEqual(await converted(pngFile({ type: 2, rows }), model), expected);
    });
  }

  it('averages fine stripes where it shrinks them', async () => {
    const stripes = pngFile({ rows: grid(70, 7, (x) => (x % 2) * 0xcc) });
    assert.deepEqual(await converted(stripes, '650', { width: 10 }), [Array(10).fill(0x666666)]);
  });

  it('dithers a grey into dots of the same brightness', async () => {
    const whites = async (dither) =>
      (await converted(greyPng(100, 20, 64), '331', { dither })).flat().filter(Boolean).length;
    assert.equal(await whites(false), 0);
    assert.equal(Math.round((await whites(true)) / 100), 5);
  });

  it('leaves no specks on the white beside a dithered grey', async () => {
    const png = pngFile({ rows: grid(40, 20, (x) => (x < 20 ? 140 : 255)) });
    const rows = await converted(png, '331', { dither: true });
    assert.deepEqual(new Set(rows.flatMap((row) => row.slice(20))), new Set([0xffffff]));
  });
});
