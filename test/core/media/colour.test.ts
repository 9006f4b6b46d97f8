import assert from 'node:assert/strict';
import { parseColour, quantize } from '../../../core/media/colour';

const GREYS = Array.from({ length: 256 }, (_, level) => level * 0x010101);

describe('quantize', () => {
  const palettes = {
    mono: [0x000000, 0xffffff],
    grey4: [0x000000, 0x606060, 0xa0a0a0, 0xffffff],
    grey16: Array.from({ length: 16 }, (_, step) => step * 0x111111),
  };
  for (const [depth, palette] of Object.entries(palettes)) {
    it(`gives every grey the nearest level of ${depth}`, () => {
      for (const grey of GREYS) {
        const shown = quantize(grey, depth);
        assert.ok(palette.includes(shown));
        assert.equal(Math.abs(shown - grey), Math.min(...palette.map((level) => Math.abs(level - grey))));
      }
    });
  }

  it('weighs green as brighter than red, and red as brighter than blue', () => {
    const shown = [0x00ff00, 0xff0000, 0x0000ff].map((colour) => quantize(colour, 'grey16'));
    assert.deepEqual(shown, [0x999999, 0x444444, 0x222222]);
  });

  it('keeps four bits of each channel on a colour screen', () => {
    assert.equal(quantize(0x2580fa, 'colour12'), 0x2288ff);
  });
});

describe('parseColour', () => {
  const valid = {
    '#12aB9f': 0x12ab9f,
    '#1a9': 0x11aa99,
    ' Navy ': 0x000080,
    black: 0,
    'RGB( 1, 2 ,300)': 0x0102ff,
    'rgb(100%,50%,0%)': 0xff8000,
  };
  for (const [text, colour] of Object.entries(valid)) {
    it(`reads "${text}"`, () => assert.equal(parseColour(text), colour));
  }
  for (const text of ['', '#12', '#12345g', 'rgb(1,2)', 'constructor']) {
    it(`does not read "${text}"`, () => assert.equal(parseColour(text), undefined));
  }
});
