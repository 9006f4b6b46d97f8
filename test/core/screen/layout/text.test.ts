import assert from 'node:assert/strict';
import { INPUT_LIMITS } from '../../../../core/facts/limits';
import { DISPLAYS } from '../../../../core/facts/displays';
import { findCutOff } from '../../../../core/screen/layout/cut-off';
import { layoutMessage } from '../../../../core/screen/layout/layout-page';
import { visibleLines } from '../../../../core/screen/layout/visible-lines';
import { RESTING_VIEW } from '../../../../core/screen/page';
import { bottom, render, right } from '../render';

const widthOf = (text) => right(render(text).layout.boxes.at(-1).rect);

describe('text layout', () => {
  for (const [behaviour, body, lines] of [
    ['collapses white space', ' a \n\t b <b> c </b> d ', ['a b c d']],
    ['keeps no-break spaces', 'a&#160;&#160;b', ['a\u00a0\u00a0b']],
    [
      'makes blocks of paragraphs, headings and forms',
      'a<p>b</p>c<h3>d</h3>e<form>f</form>g',
      [...'abcdefg'],
    ],
    ['draws unknown elements inline', '<div>a</div><ul><li>b</li></ul><script>c</script>', ['abc']],
    ['draws table parts inline outside a table', '<tr><td>a</td><td>b</td></tr>', ['ab']],
    ['draws the children of a break after it', 'a<br>b</br>c', ['a', 'bc']],
    ['draws only the title of the head', '<head>x<style>y</style><title>T</title></head>a', ['T', 'a']],
    ['draws the first title first, wherever it is', 'a<title>T</title><title>U</title>', ['T', 'a']],
    ['skips comments and draws CDATA', 'a<!-- b --><![CDATA[<c>]]>', ['a<c>']],
    ['matches names in any case', 'a<BR/>b', ['a', 'b']],
    ['shows only the error of a malformed page', 'a<br>', ['XML Error (1,13) mismatched tag']],
  ]) {
    it(behaviour, () => {
      assert.deepEqual(render(body).lines(), lines);
    });
  }

  for (const [behaviour, body, y] of [
    ['starts at the very top', 'z', 0],
    ['gives a title a line of 19 px', '<title>T</title>z', 19],
    ['reserves nothing for an empty title', '<title> </title>z', 0],
    ['gives paragraphs no margin', '<p>a</p><p/><p>z</p>', 16],
    ['leaves 4 px below a heading', '<h1>a</h1>z', 20],
    ['ignores one break straight after a heading', '<h1>a</h1>\n<br/>z', 20],
    ['keeps a second break after a heading', '<h1>a</h1><br/><br/>z', 36],
    ['leaves a blank line for two breaks', 'a<br/> <br/>z', 32],
    ['sets a rule between lines', 'a<hr/>z', 21],
  ]) {
    it(behaviour, () => {
      assert.equal(render(body).rect('z').y, y);
    });
  }

  it('centres the title', () => {
    const title = render('<title>Menu</title>').rect('Menu');
    assert.equal(title.x, Math.floor((312 - title.width) / 2));
  });

  it('is bold only where the body font is not already', () => {
    const growth = (model) =>
      render('<b>mill</b>', { model }).rect('mill').width - render('mill', { model }).rect('mill').width;
    assert.equal(growth('650'), 0);
    assert.ok(growth('330') > 0);
  });

  it('wraps at the last space that fits', () => {
    const width = widthOf('one two');
    assert.deepEqual(render('one two six', { width }).lines(), ['one two', 'six']);
    assert.deepEqual(render('one two', { width: width - 1 }).lines(), ['one', 'two']);
  });

  it('does not break between styles within a word', () => {
    assert.deepEqual(render('one t<u>w</u>o', { width: widthOf('one tw') }).lines(), ['one', 'two']);
  });

  it('breaks a word that no line can hold', () => {
    assert.deepEqual(render('a 0000<u>000</u> b', { width: widthOf('000') }).lines(), [
      'a',
      '000',
      '000',
      '0 b',
    ]);
  });

  it('never splits a character, however narrow the line', () => {
    const { layout, sourceOf } = render('a😀b', { width: 1 });
    assert.deepEqual(layout.boxes.map(sourceOf), ['a', '😀', 'b']);
  });

  it('wraps a message as plain text', () => {
    const layout = layoutMessage('No <b> host', {
      display: DISPLAYS['320x160'],
      width: widthOf('No &lt;b> h'),
    });
    assert.deepEqual(visibleLines(layout, RESTING_VIEW, 136, 'grey16'), ['No <b>', 'host']);
    assert.deepEqual(layout.boxes, []);
  });

  it('lays out no more than the limit of characters, even within one text', () => {
    const padding = ' '.repeat(INPUT_LIMITS.laidOutCharacters - '<html>ab'.length);
    assert.deepEqual(render(`a${padding}bc d<br/>e`).lines(), ['a b']);
  });

  it('stops at the node limit', () => {
    const body = 'a<br/>b<br/>c<title>T</title>';
    const cut = render(body, { maxNodes: 2 });
    assert.deepEqual([cut.lines(), cut.layout.truncated], [['a', 'b'], true]);
    const whole = render(body, { maxNodes: 4 });
    assert.deepEqual([whole.lines(), whole.layout.truncated], [['T', 'a', 'b', 'c'], false]);
  });
});

describe('visible lines', () => {
  const page = () => render('a<br/>b<br/>c<br/>d');

  it('counts a line of which half shows', () => {
    assert.deepEqual(page().lines({}, 24), ['a', 'b']);
    assert.deepEqual(page().lines({}, 23), ['a']);
    assert.deepEqual(page().lines({ scrollY: 25 }, 32), ['c', 'd']);
  });

  it('finds the lines far down a long page', () => {
    const long = render(Array.from({ length: 5000 }, (_, line) => `${line}<br/>`).join(''));
    assert.deepEqual(long.lines({ scrollY: 16 * 4095 }, 32), ['4095', '4096']);
    assert.equal(long.layout.displayList.between(16 * 4095, 16 * 4097).length, 2);
  });

  it('leaves out text that is beyond the right edge', () => {
    assert.deepEqual(render('<table><tr><td>a<img src="400x5"/></td><td>b</td></tr></table>').lines(), ['a']);
  });
});

describe('source boxes', () => {
  const sources = (body, options = {}) => {
    const { layout, sourceOf } = render(body, options);
    return layout.boxes.map(sourceOf);
  };

  it('gives each word its own source, references and line ends included', () => {
    assert.deepEqual(sources('R&amp;D\r\n caf&#233; <![CDATA[x &y]]>'), ['R&amp;D', 'caf&#233;', 'x', '&y']);
  });

  it('falls back on the whole text when a reference is a space', () => {
    assert.deepEqual(sources('a&#32;b'), ['a&#32;b', 'a&#32;b']);
  });

  it('follows a word across lines', () => {
    assert.deepEqual(sources('01234', { width: widthOf('012') }), ['012', '34']);
  });

  it('puts a cell before its content', () => {
    const content = ['<img src="2x2"/>', '<input/>', '<hr/>'];
    const cell = `<td>${content.join('')}</td>`;
    assert.deepEqual(sources(`<table>${cell}</table>`), [cell, ...content]);
  });

  it('tells what is cut off at the right and below', () => {
    const { layout, sourceOf, rect } = render('<img src="313x9"/><img src="312x9"/><p>a</p>b');
    const cut = findCutOff(layout, bottom(rect('a')));
    assert.deepEqual([cut.right.map(sourceOf), cut.below.map(sourceOf)], [['<img src="313x9"/>'], ['b']]);
  });
});
