import assert from 'node:assert/strict';
import { applyEdits } from '../../../../core/markup/edits';
import { findingsOf, itFinds, itFixes, page } from '../helpers';

describe('element rules', () => {
  itFinds([
    ['<title>a</title><body><h1>a</h1><p><b>b</b><u>c</u></p><hr/></body>', ''],
    ['<«div» id="x">a</div>', 'unsupported-element'],
    [
      '<«li»>a<br/> </li><«li»>b</li><br/><«li»>c</li>',
      'ignored-element ignored-element unsupported-element',
    ],
    ['<head><title>a</title> «b» <«p»/></head>', 'content-in-head content-in-head'],
    ['<«span»>a</span>', 'ignored-element'],
    ['<«section»>a</section><«constructor»/>', 'unknown-element unknown-element'],
    ['<«BR»/>', 'element-case'],
  ]);
  itFixes([
    ['<strong>a</strong >', '<b>a</b >'],
    ['<div>a</div><ins>b</ins>', '<p>a</p><u>b</u>'],
    ['<li>a</li>', '<li>a<br/></li>', { severities: { 'ignored-element': 'off' } }],
    ['<center>a</center>', '<table width="100%"><tbody><tr><td align="center">a</td></tr></tbody></table>'],
    [
      '<form><button> "Go" </button></form>',
      '<form><input type="submit" value="&quot;Go&quot;"/></form>',
      { severities: { 'form-without-submit': 'off' } },
    ],
    ['<tabel></tabel>', '<table></table>'],
    ['<P>a</P>', '<p>a</p>'],
  ]);

  for (const [text, renamed] of [
    ['<strong>a</i>text', '<b>a</b>text'],
    ['<strong>a</ strong>text', '<b>a</ b>text'],
    ['<strong>a</>text', '<b>a</b>text'],
  ]) {
    it(`renames only the names in ${text}`, () => {
      const { fixes } = findingsOf(page(text)).find(({ rule }) => rule === 'unsupported-element');
      assert.equal(applyEdits(page(text), fixes[0].edits), page(renamed));
    });
  }
});
