import assert from 'node:assert/strict';
import { bottom, render, right } from '../render';

const focusables = (body, options = {}) => render(body, options).layout.focusables;
const summary = (body, options = {}) => focusables(body, options).map(({ kind, text }) => `${kind}:${text}`);

describe('links', () => {
  it('has one rectangle for each line, and the whole text', () => {
    const page = render('go <a href="x">one <b>two</b> three</a>', { width: 70 });
    const [link] = page.layout.focusables;
    assert.equal(link.text, 'one two three');
    assert.deepEqual(link.rects, [
      { ...page.rect('one'), width: right(page.rect('two')) - page.rect('one').x },
      page.rect('three'),
    ]);
  });

  it('keeps a broken word whole in its text', () => {
    assert.deepEqual(summary('<a href="x">0123456789<br/>b</a>', { width: 30 }), ['link:0123456789 b']);
  });

  it('cannot be focused without an href, or with nothing drawn', () => {
    assert.deepEqual(summary('<a name="n">a</a><a href="x"> </a><a href="x"><img src="gone"/></a>'), []);
  });

  it('covers an image, and is named by its alt', () => {
    const [link] = focusables('<a href="x"><img src="30x20" alt="News"/></a>');
    assert.deepEqual([link.text, link.rects], ['News', [{ x: 0, y: 0, width: 30, height: 20 }]]);
  });

  it('keeps source order when a footer is drawn last', () => {
    const group = (name) => `<${name}><tr><td><a href="x">${name}</a></td></tr></${name}>`;
    assert.deepEqual(summary(`<table>${group('tfoot')}${group('tbody')}</table>`), [
      'link:tfoot',
      'link:tbody',
    ]);
  });
});

describe('form controls', () => {
  it('draws the supported types only', () => {
    const types = [
      'text',
      'PASSWORD',
      'hidden',
      'checkbox',
      'radio',
      'submit',
      'reset',
      'file',
      'button',
      'image',
    ];
    assert.deepEqual(summary(`<input/>${types.map((type) => `<input type="${type}"/>`).join('')}`), [
      'text:',
      'text:',
      'password:',
      'checkbox:',
      'radio:',
      'submit:Submit',
      'reset:Reset',
    ]);
  });

  it('reads as its content or caption', () => {
    const page = render(
      'Pin<input type="password" value="1😀"/><input type="submit" value=" Go  on "/><br/>' +
        '<input value="old"/><input type="radio" value="r"/>On',
    );
    assert.deepEqual(page.lines(), ['Pin ** Go on', 'old On']);
    const controls = new Map([[page.layout.focusables[2].element, { value: 'new', checked: false }]]);
    assert.deepEqual(page.lines({ controls }), ['Pin ** Go on', 'new On']);
  });

  it('lines up its text with the text beside it', () => {
    const page = render('Name <input/>');
    assert.deepEqual([page.rect('<input').y, page.rect('Name').y, page.layout.height], [0, 1, 18]);
  });

  it('wraps, and shrinks to a narrow page', () => {
    const page = render(`Name<input/><input type="submit" value="${'long '.repeat(9)}"/>`, { width: 60 });
    assert.deepEqual(
      page.rects('<input').map(({ x, width }) => [x, width]),
      [
        [0, 60],
        [0, 60],
      ],
    );
  });
});

describe('images', () => {
  for (const [behaviour, attributes, size] of [
    ['has its own size', '', [30, 20]],
    ['ignores a width alone', 'width="60"', [30, 20]],
    ['ignores a height alone', 'height="60"', [30, 20]],
    ['ignores a size that is no length', 'width="wide" height="60"', [30, 20]],
    ['scales to a width and height', 'width="60px" height="5"', [60, 5]],
    ['takes percentages of the page area', 'width="50%" height="25%"', [156, 34]],
    ['is not shrunk to the page', 'width="500" height="5"', [500, 5]],
    ['has a bounded size', `width="${'9'.repeat(400)}" height="99999999%"`, [4096, 4096]],
  ]) {
    it(behaviour, () => {
      const { width, height } = render(`<img src="30x20" ${attributes}/>`).rect('<img');
      assert.deepEqual([width, height], size);
    });
  }

  it('takes a percentage of its cell', () => {
    const page = render('<table width="104"><td><img src="9x9" width="50%" height="9"/></td></table>');
    assert.equal(page.rect('<img').width, 50);
  });

  it('takes no space when it fails or has no area', () => {
    assert.equal(
      render('<img src="gone" width="9" height="9"/><img/><img src="9x9" width="0" height="9"/>').layout
        .height,
      0,
    );
  });

  it('stands on the line, and wraps without a space', () => {
    const page = render('a<img src="200x40"/><img src="200x10"/>');
    assert.equal(bottom(page.rect('a')), 40);
    assert.deepEqual(page.rects('<img')[1], { x: 0, y: 40, width: 200, height: 10 });
  });
});
