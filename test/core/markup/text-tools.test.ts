import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InputError } from '../../../core/base/errors';
import { takeCensus } from '../../../core/markup/census';
import { applyEdits, compatibleEdits, fixOf, insertion, replacement } from '../../../core/markup/edits';
import { decodeBytes, encodeText } from '../../../core/markup/encoding';
import { escapeXml } from '../../../core/markup/escape';
import { LineMap } from '../../../core/markup/line-map';
import { parseMarkup } from '../../../core/markup/parse';
import { FUZZ } from './mutations';

describe('LineMap', () => {
  const lines = new LineMap('a\nbc\r\nd\re');

  it('knows all three line ends', () => {
    const positions = [0, 3, 6, 9].map((offset) => Object.values(lines.positionAt(offset)).join(':'));
    assert.deepEqual(positions, ['0:0', '1:1', '2:0', '3:1']);
  });

  it('keeps a position inside its line and the text', () => {
    assert.equal(lines.offsetAt({ line: 1, column: 99 }), 4);
    assert.equal(lines.offsetAt({ line: 99, column: 0 }), 9);
  });
});

describe('encodings', () => {
  const declared = '<?xml version="1.0" encoding="iso-8859-1"?>é';
  for (const [encoding, bom, text, bytes] of [
    ['utf-8', false, 'é\ufffd😀', Buffer.from('é\ufffd😀')],
    ['utf-8', true, 'é', Buffer.from('\ufeffé')],
    ['utf-16le', true, '😀', Buffer.from('\ufeff😀', 'utf16le')],
    ['utf-16be', false, '<é', Buffer.from('<é', 'utf16le').swap16()],
    ['iso-8859-1', false, declared, Buffer.from(declared, 'latin1')],
  ]) {
    it(`reads and writes ${encoding} ${bom ? 'with' : 'without'} a byte order mark`, () => {
      assert.deepEqual(decodeBytes(bytes), { text, encoding, bom, invalid: [] });
      assert.deepEqual(Buffer.from(encodeText(text, { encoding, bom })), bytes);
    });
  }

  it('refuses a character that the encoding lacks', () => {
    assert.throws(() => encodeText('€', { encoding: 'iso-8859-1', bom: false }), InputError);
  });
});

describe('the census', () => {
  it('counts bytes as Node does, and finds each unusual character', () => {
    const unit = fc.constantFrom('a', '\n', '\0', '\x7f', 'é', '\u07ff', '\u0800', '\ud83d', '\ude00', '😀');
    fc.assert(
      fc.property(fc.string({ unit }), (text) => {
        const { bytes, unusual } = takeCensus(text);
        assert.equal(bytes, Buffer.byteLength(text));
        const expected = [...text].filter((character) => !'a\n\x7f'.includes(character));
        assert.deepEqual(unusual, new Set(expected.map((character) => character.codePointAt(0))));
      }),
      FUZZ,
    );
  });
});

describe('edits', () => {
  it('are refused when they overlap', () => {
    assert.throws(() => applyEdits('abc', [replacement(0, 2, ''), insertion(1, 'x')]), RangeError);
  });

  it('of a fix are left out together when one is in conflict', () => {
    const fixes = [
      fixOf('first', insertion(0, '<'), insertion(2, '>')),
      fixOf('second', replacement(1, 3, 'X')),
    ];
    assert.equal(applyEdits('abc', compatibleEdits('abc', fixes)), 'aX');
  });
});

describe('escapeXml', () => {
  it('keeps text as text, in content and in either quotes', () =>
    fc.assert(
      fc.property(fc.string(), (text) => {
        const safe = escapeXml(text);
        const { elements, problems } = parseMarkup(`<a b="${safe}" c='${safe}'>.${safe}</a>`);
        const values = [...elements[0].attributes, ...elements[0].children].map(({ value }) => value);
        assert.deepEqual([problems, values], [[], [text, text, `.${text}`]]);
      }),
      FUZZ,
    ));
});
