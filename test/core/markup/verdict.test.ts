import assert from 'node:assert/strict';
import fc from 'fast-check';
import { formatXmlError } from '../../../core/markup/document';
import { parseBytes, parseMarkup } from '../../../core/markup/parse';
import { describeField, fieldFiles, readField, readFieldText } from '../../support/field';
import { loadExpat } from './expat';
import { FUZZ, mutatedBytes, mutatedPages, OWN_PAGES } from './mutations';

const lineOf = ({ verdict }) => verdict && formatXmlError(verdict);
const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text, ...tail) => Buffer.from([...Buffer.from(`\ufeff${text}`, 'utf16le'), ...tail]);

describe("the phone's verdict", function () {
  this.timeout(0);
  let expat;
  before(async () => {
    expat = await loadExpat();
  });

  const agrees = (bytes) => assert.equal(lineOf(parseBytes(bytes)), expat(bytes));
  const agreesOnText = (text) => {
    agrees(Buffer.from(text));
    // A text has no bytes yet, so its declaration cannot contradict them.
    if (!/encoding|\0/.test(text.replace('encoding="UTF-8"', ''))) {
      assert.equal(lineOf(parseMarkup(text)), expat(Buffer.from(text)));
    }
  };

  for (const [bytes, expected] of [
    [latin1('<html>\r\n<p>\r<br></p>'), '(3,6) mismatched tag'],
    [Buffer.from('<a>😀😀 & </a>'), '(1,7) not well-formed (invalid token)'],
    [Buffer.from('\ufeff<a>&deg;</a>'), '(1,4) undefined entity'],
    [latin1('<a b="&deg;"/>'), '(1,0) undefined entity'],
    [latin1('<a>\xe9'), '(1,3) partial character'],
    [latin1('<a/\xe9'), '(1,3) not well-formed (invalid token)'],
    [latin1('<a>\r'), '(1,3) no element found'],
    [latin1('<a><![CDATA[x]]'), '(1,13) unclosed CDATA section'],
    [latin1('\xef\xbb'), '(1,0) unclosed token'],
    [latin1('<?xml version="1.0" encoding="windows-1252"?><a/>'), '(1,30) unknown encoding'],
    [
      latin1('<?xml version="1.0" encoding="UTF-16"?><a/>'),
      '(1,30) encoding specified in XML declaration is incorrect',
    ],
    [latin1('<?xml v\xe9rsion="1.0" encoding="ISO-8859-1"?><a/>'), '(1,7) not well-formed (invalid token)'],
    [latin1('\xef\xbb\xbf<?xml version="1.0" encoding="US-ASCII"?><a'), '(1,44) unclosed token'],
    [utf16('<!DOCTYPE a', 0x20), '(1,12) no element found'],
    [utf16('<!DOCTYPE a PUBLIC', 0x20), '(1,13) syntax error'],
    [Buffer.from('<a><![CD€T'), '(1,8) not well-formed (invalid token)'],
    [utf16('<\udc21'), '(1,2) not well-formed (invalid token)'],
    [utf16('<!DOCTYPE a [<!ENTITY a "x"', 0x3e), '(1,27) not well-formed (invalid token)'],
    [utf16('<!DOCTYPE a [<!ENTITY a "&;x"', 0x3e), '(1,27) not well-formed (invalid token)'],
    [utf16('<µ>'), '(1,4) no element found'],
    [Buffer.from('<aµ/>'), '(1,2) not well-formed (invalid token)'],
    [
      latin1('<?xml1 version="1.0" encoding="ISO-8859-1"?><a>\xe9</a>'),
      '(1,47) not well-formed (invalid token)',
    ],
    [utf16('<!DéCTYPE a><a/>'), '(1,1) syntax error'],
    [latin1('<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>'), '(1,35) recursive entity reference'],
    [latin1('<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</a>'), '(1,35) asynchronous entity'],
  ]) {
    it(`is ${expected} for ${JSON.stringify(bytes.toString('latin1'))}`, () => {
      assert.equal(lineOf(parseBytes(bytes)), `XML Error ${expected}`);
      agrees(bytes);
    });
  }

  it("is expat's for a page in UTF-16 that is cut off at any byte", () => {
    for (const page of OWN_PAGES) {
      for (const bytes of [utf16(page), utf16(page).swap16()]) {
        for (let length = 0; length <= bytes.length; length++) agrees(bytes.subarray(0, length));
      }
    }
  });

  it("is expat's for mutated text", () =>
    fc.assert(fc.property(mutatedPages(OWN_PAGES), agreesOnText), FUZZ));

  it("is expat's for mutated bytes in every encoding", () =>
    fc.assert(fc.property(mutatedBytes(OWN_PAGES), agrees), FUZZ));

  describeField('on deployed pages', () => {
    const pages = fieldFiles('pages').map((name) => readFieldText('pages', name));

    it('rejects only the three broken ones', () => {
      const rejected = fieldFiles('pages').filter((name) => parseBytes(readField('pages', name)).verdict);
      assert.deepEqual(rejected, [
        'gs3-main-raw-ampersand.html',
        'ip450-weather-deg-entity.html',
        'vvx-webkit-idle.html',
      ]);
    });

    it("is expat's for mutated text", () => fc.assert(fc.property(mutatedPages(pages), agreesOnText), FUZZ));

    it("is expat's for mutated bytes", () => fc.assert(fc.property(mutatedBytes(pages), agrees), FUZZ));
  });
});
