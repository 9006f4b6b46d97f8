import assert from 'node:assert/strict';
import { BLACK, WHITE } from '../../../../core/media/colour';
import { inset } from '../../../../core/screen/paint/shapes';
import { bottom, boundsOf, coloursIn, render, right } from '../render';

const PAGE = { x: 0, y: 0, width: 312, height: 136 };
const rowOf = (frame, rect, y) => [...new Set(coloursIn(frame, { ...rect, y, height: 1 }))];

describe('painting a page', () => {
  it('underlines a link on grey, spaces too, and inverts it when focused', () => {
    const page = render('<a href="x">one two</a>');
    const [focus] = page.layout.focusables;
    const rows = (frame) => [0, 14].map((y) => rowOf(frame, focus.rects[0], y));
    assert.deepEqual(rows(page.screen()), [[0x999999], [BLACK]]);
    assert.deepEqual(rows(page.screen({ focus })), [[BLACK], [0x999999]]);
  });

  it('keeps links legible in black and white', () => {
    const page = render('<a href="x">one</a>', { model: '330' });
    const [focus] = page.layout.focusables;
    const inverse = coloursIn(page.screen(), focus.rects[0]).map((colour) => WHITE - colour);
    assert.deepEqual(coloursIn(page.screen({ focus }), focus.rects[0]), inverse);
    assert.equal(new Set(inverse).size, 2);
  });

  it('underlines u on white', () => {
    const page = render('<u>one</u>');
    assert.deepEqual(
      [0, 14].map((y) => rowOf(page.screen(), page.rect('one'), y)),
      [[WHITE], [BLACK]],
    );
  });

  it('frames a focused image link', () => {
    const page = render('<a href="x"><img src="20x20"/></a>');
    const light = (view) => boundsOf(page.screen(view), page.rect('<img'), WHITE);
    assert.equal(light({}), undefined);
    assert.deepEqual(light({ focus: page.layout.focusables[0] }), inset(page.rect('<img'), 1));
  });

  it('rules the whole width', () => {
    assert.deepEqual(boundsOf(render('<hr/>').screen(), PAGE, BLACK), { x: 0, y: 2, width: 312, height: 1 });
  });

  it('scrolls a tall image and cuts off a wide one', () => {
    const frame = render('<img src="400x600"/>').screen({ scrollY: 590 });
    assert.deepEqual(boundsOf(frame, PAGE, BLACK), { ...PAGE, height: 10 });
    assert.notEqual(frame.get(314, 5), BLACK);
  });

  it('fills a th, and not a td', () => {
    const page = render('<table><th bgcolor="red">a</th><td bgcolor="red">b</td></table>', { model: '670' });
    assert.deepEqual(boundsOf(page.screen(), PAGE, 0xff0000), page.rect('<th'));
  });
});

describe('painting controls', () => {
  function paint(attributes, { state, focused, caret } = {}) {
    const page = render(`<input ${attributes}/>`);
    const [control] = page.layout.focusables;
    const controls = new Map(state ? [[control.element, { value: '', checked: false, ...state }]] : []);
    const frame = page.screen({ controls, caret, focus: focused ? control : undefined });
    return { frame, rect: control.rects[0], pixels: coloursIn(frame, PAGE).join() };
  }

  for (const type of ['text', 'password', 'checkbox', 'radio', 'submit', 'reset']) {
    it(`shows the focus on a ${type}`, () => {
      assert.notEqual(paint(`type="${type}"`, { focused: true }).pixels, paint(`type="${type}"`).pixels);
    });
  }

  for (const type of ['type="checkbox"', 'type="radio"']) {
    it(`marks ${type} by its state, or else its attribute`, () => {
      const checked = `${type} checked="checked"`;
      assert.notEqual(paint(checked).pixels, paint(type).pixels);
      assert.equal(paint(type, { state: { checked: true } }).pixels, paint(checked).pixels);
      assert.equal(paint(checked, { state: { checked: false } }).pixels, paint(type).pixels);
    });
  }

  it('shows a password as stars', () => {
    assert.equal(paint('type="password" value="abc"').pixels, paint('value="***"').pixels);
  });

  it('scrolls a long field to its caret, and keeps the text inside', () => {
    const editing = (start, caret) => paint(`value="${start}${' '.repeat(99)}"`, { focused: true, caret });
    assert.notEqual(editing('a', 0).pixels, editing('b', 0).pixels);
    assert.equal(editing('a', 100).pixels, editing('b', 100).pixels);
    const { frame, rect } = editing('a', 100);
    const caret = boundsOf(frame, inset(rect, 1), BLACK);
    assert.deepEqual([caret.width, right(rect) - right(caret)], [1, 2]);
    assert.deepEqual(boundsOf(paint(`value="${'w'.repeat(99)}"`).frame, PAGE, BLACK), rect);
  });
});

describe('the scroll bar', () => {
  const thumb = (height, scrollY) =>
    boundsOf(render(`<img src="1x${height}"/>`).screen({ scrollY }), { ...PAGE, x: 312, width: 8 }, 0x666666);

  it('is all thumb when the page fits', () => {
    assert.deepEqual(thumb(10, 0), { x: 318, y: 1, width: 1, height: 134 });
  });

  it('shows how much is in view, and where', () => {
    assert.deepEqual([thumb(272, 0).y, thumb(272, 0).height, thumb(272, 68).y], [1, 66, 35]);
  });

  it('keeps a thumb at the end of a very long page', () => {
    const last = thumb(90_000, 90_000 - 136);
    assert.deepEqual([last.height, bottom(last)], [6, 135]);
  });
});
