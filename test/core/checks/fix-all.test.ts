import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fixAll } from '../../../core/checks/fix-all';
import { applyEdits } from '../../../core/markup/edits';
import { parseMarkup } from '../../../core/markup/parse';
import { fuzzParameters } from '../../support/fuzz';
import { findingsOf, inForm, page } from './helpers';

describe('fixAll', () => {
  it('goes on to what the first fixes uncover', () => {
    assert.equal(
      fixAll(page('<table><td><STRONG>a & b</STRONG><br></td></table>'), findingsOf),
      page('<table><tbody><tr><td><b>a &amp; b</b><br/></td></tr></tbody></table>'),
    );
  });

  it('leaves guesses to the author', () => {
    const text = page(`<tabel/><a href="Key:Mesages">a</a>${inForm('<input name="a" value="é"/>')}`);
    assert.equal(findingsOf(text).filter(({ fixes }) => fixes.length > 0).length, 3);
    assert.equal(fixAll(text, findingsOf), text);
  });

  it('leaves silenced findings alone', () => {
    const text = page('<!-- microbrowser-disable-line --><strong>a</strong>');
    assert.equal(fixAll(text, findingsOf), text);
  });

  it('stops when the fixes never settle', () => {
    const growing = () => [{ start: 0, fixes: [{ edits: [{ start: 0, end: 0, text: 'a' }] }] }];
    assert.match(fixAll('', growing), /^a+$/);
  });
});

describe('the fixes of any well-formed page', () => {
  const NAMES = 'table thead tfoot tbody tr td caption form li div strong head'.split(' ');
  const LEAVES = ['<input name="a"/>', '<softkey action="Back"/>', '<form action="a?b=c"></form>', '<BR/>'];
  const { content } = fc.letrec((tie) => ({
    element: fc
      .tuple(fc.constantFrom(...NAMES), tie('content'))
      .map(([name, inside]) => `<${name}>${inside}</${name}>`),
    node: fc.oneof({ maxDepth: 4 }, fc.constantFrom(' w ', ...LEAVES), tie('element'), tie('element')),
    content: fc.array(tie('node'), { maxLength: 3 }).map((nodes) => nodes.join('')),
  }));
  const words = (text) => text.match(/\bw\b/g)?.length ?? 0;

  it('keep it well-formed and lose no text, singly and together', () => {
    const property = fc.property(content, (body) => {
      const text = page(body);
      const fixes = findingsOf(text).flatMap((finding) => finding.fixes);
      const together = fixAll(text, findingsOf);
      assert.equal(fixAll(together, findingsOf), together);
      for (const fixed of [together, ...fixes.map(({ edits }) => applyEdits(text, edits))]) {
        assert.equal(parseMarkup(fixed).verdict, undefined, fixed);
        assert.equal(words(fixed), words(text));
      }
    });
    fc.assert(property, fuzzParameters());
  });
});
