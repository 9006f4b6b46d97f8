import assert from 'node:assert/strict';
import { decode } from 'fast-png';
import { MODELS } from '../../../core/facts/models';
import { parseBytes } from '../../../core/markup/parse';
import { BLACK, colourAt } from '../../../core/media/colour';
import { findCutOff } from '../../../core/screen/layout/cut-off';
import { describeField, fieldFiles, readField } from '../../support/field';
import { blackImage, boundsOf, coloursIn, render, renderDocument } from './render';

const MALFORMED = /raw-ampersand|deg-entity|webkit/;

/** The captures used here are 8-bit RGB, or 4-bit grey with two pixels to a byte. */
function readCapture(name) {
  const { data, width, depth, channels } = decode(readField('screens', name));
  const grey = (at) => ((data[at >> 1] >> (at % 2 ? 0 : 4)) & 0xf) * 0x111111;
  const pixel = depth === 4 ? grey : (at) => colourAt(data, at * channels);
  return { get: (x, y) => pixel(y * width + x) };
}

describeField('pages of deployed apps', () => {
  for (const name of fieldFiles('pages')) {
    it(`draws ${name} on every model`, () => {
      const document = parseBytes(readField('pages', name));
      for (const { id, display } of MODELS) {
        const page = renderDocument(document, { model: id, maxNodes: 256, image: () => blackImage('9x9') });
        assert.equal(page.lines().join(' ').startsWith('XML Error ('), MALFORMED.test(name), id);
        assert.ok(coloursIn(page.screen(), { x: 0, y: 0, ...display.page }).includes(BLACK), id);
        assert.deepEqual(findCutOff(page.layout, Infinity).right, [], id);
      }
    });
  }
});

describeField('captures of real screens', () => {
  const fireDrill = () =>
    renderDocument(parseBytes(readField('pages', 'faq-fire.html')), { model: '560' }).screen();

  it('sets each line of faq-fire where the IP 560 does, within 3% of its length', () => {
    const [ours, real] = [fireDrill(), readCapture('ip560-faq-fire.png')];
    for (const [y, height] of [
      [0, 20],
      [20, 16],
      [36, 100],
    ]) {
      const [drawn, seen] = [ours, real].map((screen) =>
        boundsOf(screen, { x: 0, y, width: 312, height }, BLACK),
      );
      assert.deepEqual([drawn.y, drawn.height], [seen.y, seen.height]);
      assert.ok(Math.abs(drawn.x - seen.x) <= 1);
      assert.ok(
        Math.abs(drawn.width - seen.width) <= Math.max(2, 0.03 * seen.width),
        `${drawn.width} for ${seen.width}`,
      );
    }
  });

  it('has the scroll bar of the IP 560', () => {
    const bar = { x: 312, y: 0, width: 8, height: 136 };
    assert.deepEqual(coloursIn(fireDrill(), bar), coloursIn(readCapture('ip560-faq-fire.png'), bar));
  });

  it('has the cell borders, link boxes and scroll bar of the IP 450', () => {
    const row = '<tr><td><a href="x">Link</a></td></tr>';
    const page = render(`<table border="1" width="100%">${row}${row}</table>`, { model: '450' });
    const ours = page.screen({ focus: page.layout.focusables[0] });
    const real = readCapture('ip450-table-links.png');
    for (const area of [
      { x: 0, y: 0, width: 3, height: 96 },
      { x: 100, y: 0, width: 156, height: 96 },
    ]) {
      assert.deepEqual(coloursIn(ours, area), coloursIn(real, area));
    }
    const linkBox = (screen) => boundsOf(screen, { x: 0, y: 26, width: 12, height: 26 }, 0x999999);
    assert.deepEqual(linkBox(ours), linkBox(real));
  });
});
