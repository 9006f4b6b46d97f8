import assert from 'node:assert/strict';
import { convertIndexedToRgb, decode } from 'fast-png';
import { DISPLAYS } from '../../../../core/facts/displays';
import { BLACK } from '../../../../core/media/colour';
import { facesOf } from '../../../../core/screen/fonts/faces';
import { FrameBuffer } from '../../../../core/media/frame-buffer';
import { describeField, readField, readFieldText } from '../../../support/field';

const MARGIN = 4;
const numbers = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const range = (first, last) => String.fromCodePoint(...numbers(first, last));
const VISIBLE = [
  ...range(0x21, 0x7e),
  ...range(0xa1, 0x17f).replace('\u00ad', ''),
  ...range(0x400, 0x45f),
  ...'Ґґ–—‘’“”„•…€№™←→',
];

/** The pixels of a text, relative to the start of its line. */
function ink(font, text) {
  const frame = new FrameBuffer(font.measure(text) + 2 * MARGIN, font.lineHeight + 2 * MARGIN, 'mono');
  font.draw(frame, text, MARGIN, MARGIN, BLACK);
  return numbers(0, frame.height - 1).flatMap((y) =>
    numbers(0, frame.width - 1)
      .filter((x) => frame.get(x, y) === BLACK)
      .map((x) => ({ x: x - MARGIN, y: y - MARGIN })),
  );
}

const inkRows = (font, text) => [ink(font, text)[0].y, ink(font, text).at(-1).y];

describe('facesOf', () => {
  const seen = new Set();
  for (const display of Object.values(DISPLAYS)) {
    for (const [role, font] of Object.entries(facesOf(display))) {
      if (!seen.has(font)) describe(`the ${role} face of ${display.id}`, () => checkFace(font));
      seen.add(font);
    }
  }

  function checkFace(font) {
    it('draws Latin, Cyrillic and punctuation, each within its advance and its line', () => {
      for (const character of VISIBLE) {
        const pixels = ink(font, character);
        const inside = ({ x, y }) => x >= 0 && x < font.measure(character) && y >= 0 && y < font.lineHeight;
        assert.ok(font.has(character.codePointAt(0)) && pixels.length > 0 && pixels.every(inside), character);
      }
    });

    it('tells the letters of an alphabet apart', () => {
      const alphabets = ['aàáâãäåāăąAÀÁÂÃÄÅ', 'oòóôõöőøOÒÓÔÕÖŐØ', 'cćĉċčçCĆČÇ', range(0x410, 0x44f)];
      for (const letters of [...alphabets, range(0x61, 0x7a), range(0x41, 0x5a), range(0x30, 0x39)]) {
        const shapes = [...letters].map((letter) => JSON.stringify(ink(font, letter)));
        assert.deepEqual(
          [...letters].filter((_, at) => shapes.indexOf(shapes[at]) !== at),
          [],
        );
      }
    });

    it('stands capitals on the baseline and gives digits one width', () => {
      assert.equal(inkRows(font, 'HEШ')[1], font.baseline - 1);
      assert.equal(new Set([...'0123456789'].map((digit) => font.measure(digit))).size, 1);
    });

    it('draws one box for a character that it lacks', () => {
      assert.equal(font.has(0x1f600), false);
      assert.deepEqual(ink(font, '😀'), ink(font, '\ufffd'));
      assert.notDeepEqual(ink(font, '漢'), []);
    });

    it('leaves spaces blank, and gives invisible characters no width', () => {
      assert.deepEqual(ink(font, ' \u00a0\u2009'), []);
      assert.equal(font.measure('\u00a0'), font.measure(' '));
      assert.equal(font.measure('\u00ad\u200b\ufeff\ufe0f'), 0);
    });
  }

  it('gives each display its line height, in both weights', () => {
    const expected = { '320x160': 16, '256x116': 20, '255x128': 18 };
    for (const display of Object.values(DISPLAYS)) {
      const { body, bold } = facesOf(display);
      assert.equal(body.lineHeight, expected[display.id] ?? 11);
      assert.deepEqual([bold.lineHeight, bold.baseline], [body.lineHeight, body.baseline]);
    }
  });

  it('puts capitals and descenders on the rows that a 320x160 phone uses', () => {
    const { body, title } = facesOf(DISPLAYS['320x160']);
    assert.deepEqual(
      [inkRows(body, 'H'), inkRows(body, 'Hp'), inkRows(title, 'H')],
      [
        [3, 12],
        [3, 15],
        [4, 15],
      ],
    );
  });

  it('fits the usual labels on the smallest soft keys', () => {
    const { softKey } = facesOf(DISPLAYS['102x33']);
    for (const label of ['Home', 'Refresh', 'Back', 'Submit', 'Cancel'])
      assert.ok(softKey.measure(label) <= 32);
  });
});

describeField('faces beside captures of real screens', () => {
  /** The columns of a part of a capture that have dark pixels. */
  function darkColumns(name, [left, right], [top, bottom]) {
    const png = decode(readField('screens', name));
    const data = png.palette ? convertIndexedToRgb(png) : png.data;
    const channels = data.length / (png.width * png.height);
    const isDark = (x, y) => data[(y * png.width + x) * channels] < 0x80;
    return numbers(left, right).filter((x) => numbers(top, bottom).some((y) => isDark(x, y)));
  }

  const inkColumns = (font, text) => [...new Set(ink(font, text).map(({ x }) => x))].sort((a, b) => a - b);
  const wordStarts = (columns) => columns.filter((x, at) => at === 0 || x - columns[at - 1] > 3);
  const span = (columns) => columns.at(-1) - columns[0] + 1;
  const { body } = facesOf(DISPLAYS['320x160']);

  it('starts every word of a line within a pixel of the 560, and has no room for the next', () => {
    const sentence = /<\/h1>\s*(.*\S)/.exec(readFieldText('pages', 'faq-fire.html'))[1];
    const ours = inkColumns(body, sentence.replace(/ \S+$/, ''));
    const theirs = darkColumns('ip560-faq-fire.png', [0, 311], [20, 35]);
    assert.equal(wordStarts(ours).length, wordStarts(theirs).length);
    wordStarts(theirs).forEach((x, word) =>
      assert.ok(Math.abs(wordStarts(ours)[word] - x) <= 1, `word ${word}`),
    );
    assert.equal(span(ours), span(theirs));
    assert.ok(body.measure(sentence) > 312);
  });
});
