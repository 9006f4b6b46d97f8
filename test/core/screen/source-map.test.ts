import assert from 'node:assert/strict';
import { resolveTarget } from '../../../core/facts/target';
import { parseMarkup } from '../../../core/markup/parse';
import { layoutPage } from '../../../core/screen/layout/layout-page';
import { highlightsOf, scrollToShow, sourceAt } from '../../../core/screen/source-map';
import { paragraphs } from '../phone/bench';

const { model } = resolveTarget('650');

/** `|` marks the cursor. */
function draw(body, { area = { x: 0, y: 0, ...model.display.page }, scrollY = 0 } = {}) {
  const marked = `<html>${body}</html>`;
  const document = parseMarkup(marked.replace('|', ''));
  const layout = layoutPage(document, { display: model.display, ...area, maxNodes: 1000, image() {} });
  const softKeys = document.elements.filter(({ name }) => name === 'softkey');
  const cursor = { start: marked.indexOf('|'), end: marked.indexOf('|') };
  return { model, document, layout, area, scrollY, softKeys, cursor };
}

function textAt(drawn, x, y) {
  const span = sourceAt(drawn, { x, y });
  return span && drawn.document.text.slice(span.start, span.end);
}

/** The source at the two ends of each highlight. */
function lit(body, options) {
  const drawn = draw(body, options);
  return highlightsOf(drawn, drawn.cursor).map(({ x, y, width }) =>
    [...new Set([textAt(drawn, x, y), textAt(drawn, x + width - 1, y)])].join('…'),
  );
}

describe('the link between the LCD and the source', () => {
  it('finds the word under a click, as it is written', () => {
    const drawn = draw('<p>R&amp;D\r\nlab</p>');
    const { rect } = drawn.layout.boxes[0];
    assert.equal(textAt(drawn, 1, 1), 'R&amp;D');
    assert.equal(textAt(drawn, rect.width, 1), 'R&amp;D');
    assert.equal(textAt(drawn, rect.width + 10, 1), 'lab');
    assert.equal(textAt(drawn, 300, 100), undefined);
  });

  it('allows for scrolling and for the idle window', () => {
    const body = '<p>one</p><p>two</p>';
    assert.equal(textAt(draw(body, { scrollY: draw(body).layout.boxes[1].rect.y }), 1, 1), 'two');
    const idle = draw(body, { area: model.display.idleWindow['4.0'] });
    assert.deepEqual([textAt(idle, 108, 26), textAt(idle, 1, 1)], ['one', undefined]);
  });

  it('links soft keys both ways', () => {
    const key = '<softkey index="1" label="Go" action="SoftKey:Home"/>';
    assert.deepEqual(lit(`text ${key.replace('label', 'la|bel')}`), [key]);
  });

  it('leads from the error line to the error', () => {
    const drawn = draw('<p>a & b</p>');
    assert.equal(sourceAt(drawn, { x: 1, y: 1 }).start, drawn.document.verdict.offset);
  });

  it('highlights a word, or all that a tag holds', () => {
    assert.deepEqual(lit('<p>one t|wo three</p>'), ['two']);
    assert.deepEqual(lit('<p|>one <b>two</b> three</p><p>four</p>'), ['one…three']);
    assert.deepEqual(lit('<p>one<br/>two</|p><p>four</p>'), ['one', 'two']);
    assert.deepEqual(lit('<table><tr><td>one t|wo</td></tr></table>'), ['two']);
    assert.deepEqual(lit('<bo|dy>one</body>'), []);
    assert.deepEqual(lit('one <!-- a | note --> two'), []);
  });

  it('scrolls only to what is out of sight', () => {
    const body = `${paragraphs(30)}<p>la|st</p>`;
    const drawn = draw(body);
    assert.deepEqual(lit(body), []);
    const scrollY = scrollToShow(drawn, drawn.cursor);
    assert.deepEqual(lit(body, { scrollY }), ['last']);
    assert.equal(scrollToShow({ ...drawn, scrollY }, drawn.cursor), undefined);
  });
});
