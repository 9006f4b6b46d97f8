import assert from 'node:assert/strict';
import { folds } from '../../../core/editing/folding';
import { outline } from '../../../core/editing/outline';
import { closeTag, linkedNames } from '../../../core/editing/tags';
import { parseMarkup } from '../../../core/markup/parse';
import { at, inserted } from './helpers';

describe('the outline', () => {
  const lines = (items, indent = '') =>
    items.flatMap(({ name, detail, children }) => [
      `${indent}${name} ${detail}`.trimEnd(),
      ...lines(children, `${indent} `),
    ]);

  it('tells elements apart by their text and their purpose', () => {
    const markup = parseMarkup(
      '<html><h1>Lunch <u>menu</u></h1><b><a href="a">Soup</a></b><br/><softkey index="1" action="SoftKey:Exit"/>',
    );
    assert.deepEqual(lines(outline(markup)), [
      'html',
      ' h1 Lunch menu',
      ' a Soup · a',
      ' softkey 1 · SoftKey:Exit',
    ]);
  });
});

describe('folding', () => {
  it('folds elements, comments and regions, and leaves end tags in view', () => {
    const text = '<html><body>\n<!-- #region -->\n<p>\na</p>\n<!-- #endregion -->\n<!--\n-->\n</body></html>';
    assert.deepEqual(folds(parseMarkup(text)), [
      { startLine: 0, endLine: 6 },
      { startLine: 1, endLine: 4, kind: 'region' },
      { startLine: 5, endLine: 6, kind: 'comment' },
    ]);
  });
});

describe('linked editing', () => {
  for (const [marked, starts] of [
    ['<html><p|><p></p></p ></html>', [7, 18]],
    ['<html><p></|p></html>', [7, 11]],
    ['<html><p>|</p></html>', undefined],
    ['<html><b|r/></html>', undefined],
    ['<html><p|></html>', undefined],
  ]) {
    it(`links ${starts ?? 'nothing'} at ${marked}`, () => {
      const [{ markup }, offset] = at(marked);
      assert.deepEqual(
        linkedNames(markup, offset)?.map(({ start }) => start),
        starts,
      );
    });
  }
});

describe('tag closing', () => {
  for (const [marked, expected] of [
    ['<html><p>|</html>', '<html><p>|</p></html>'],
    ['<html>|', '<html>|</html>'],
    ['<html><br>|</html>', '<html><br/>|</html>'],
    ['<html><softkey index="1">|</html>', '<html><softkey index="1"/>|</html>'],
    ['<html><b><b>|</b></html>', '<html><b><b>|</b></b></html>'],
    ['<html><p>a<p>|</p></html>', '<html><p>a<p>|</p></p></html>'],
    ['<PolycomIPPhone><Data>|</PolycomIPPhone>', '<PolycomIPPhone><Data>|</Data></PolycomIPPhone>'],
    ['<html><p>a</|\n</html>', '<html><p>a</p>|\n</html>'],
    ['<html><p>a</|</html>', '<html><p>a</p>|</html>'],
    ['<html><p>|</p></html>'],
    ['<html><p>a</|</p></html>'],
    ['<html><p>a</|p></html>'],
    ['<html><br/>|</html>'],
    ['<html><a href="a>|"></a></html>'],
    ['<html><!-- <p>| --></html>'],
    ['<html><p><!-- </| --></html>'],
    ['<html>a >|</html>'],
  ]) {
    it(`makes ${expected ?? 'no change'} of ${marked}`, () => {
      const [{ markup }, offset] = at(marked);
      const closing = closeTag(markup, offset);
      assert.equal(closing && inserted(marked, closing), expected);
    });
  }
});
