import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { parseMarkup } from '../../../core/markup/parse';
import { parseColour } from '../../../core/media/colour';
import { FrameBuffer } from '../../../core/media/frame-buffer';
import { paintSoftKeys } from '../../../core/screen/paint/soft-keys';
import { assertFindings, inRow, on, page } from '../checks/helpers';
import { renderDocument } from '../screen/render';
import { bench, html } from './bench';

const render = (body, model) => renderDocument(parseMarkup(html(body)), { model });
const isBlack = ({ rgba, width }, x, y) => rgba[(y * width + x) * 4] === 0;

describe("what Polycom's guide says", () => {
  it('draws a border as thick as it is given', () => {
    const { screen, rect } = render('<table border="8"><tr><td>A</td></tr></table>');
    const { x, y, height } = rect('<td');
    const row = Array.from({ length: 9 }, (_, step) => isBlack(screen(), x + step, y + (height >> 1)));
    assert.deepEqual(row, [...Array(8).fill(true), false]);
  });

  it('knows the colour names of CSS', () => {
    assert.deepEqual(['orange', 'LightBlue', 'constructor'].map(parseColour), [
      0xffa500,
      0xadd8e6,
      undefined,
    ]);
  });

  it('dials a tel:// number as it stands', async () => {
    const link = '<a href="tel://5551234;ext=12">Call</a>';
    assertFindings(page(link), []);
    await bench({ '/a': link }).run('open /a', 'follow Call', 'expect dialled 5551234;ext=12');
  });

  it('empties fields with SoftKey:Reset, and restores them with a reset button', async () => {
    const form = `<form action="/b"><a href="SoftKey:Reset">Clear</a><input type="reset"/><input name="a" value="7"/>
      <input type="hidden" name="h" value="1"/><input type="checkbox" name="c" value="2" checked="checked"/><input type="submit"/></form>`;
    const { run, paths } = bench({ '/a': form, '/b': 'Sent' });
    await run(
      'open /a',
      'follow Clear',
      'follow Submit',
      'open /a',
      'follow Clear',
      'follow Reset',
      'follow Submit',
    );
    assert.deepEqual(
      paths().filter((path) => path !== '/a'),
      ['/b?a=&h=1&c=2', '/b?a=7&h=1&c=2'],
    );
  });

  it('counts the page itself against mb.limits.cache', async () => {
    const { run, log } = bench({ '/a': 'word '.repeat(1000) }, { set: { 'mb.limits.cache': '1' } });
    await run('open /a');
    assert.match(log(), /has 5 kB, and mb\.limits\.cache allows 1 kB/);
  });

  it('tells where the preview departs from it', () => {
    assertFindings(page(inRow('<th «dir="rtl"» «align="char"»>A</th><th dir="ltr">B</th>')), [
      'not-previewed',
      'not-previewed',
    ]);
    const strict = '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "a.dtd">';
    const table = page('<table><caption «align»="top">A</caption><tbody><tr><td>B</td></tr></tbody></table>');
    assertFindings(strict + table, ['not-strict']);
    assertFindings(strict.replace('Strict', 'Transitional') + table.replace(/[«»]/g, ''), []);
  });

  it('blames the header for a page that it cannot read', async () => {
    const routes = {
      '/gzip': { headers: { 'Content-Encoding': 'gzip' }, body: gzipSync(html('Hi')) },
      '/latin': {
        headers: { 'Content-Type': 'text/html; charset=ISO-8859-1' },
        body: Buffer.from(html('Zoë'), 'latin1'),
      },
    };
    const { run } = bench(routes);
    await run('open /gzip', 'expect error compressed the page with gzip');
    await run('open /latin', 'expect error Only the HTTP header says');
  });
});

describe('drawing that must not mislead', () => {
  it('fills a focused checkbox or radio button only when it is checked', () => {
    for (const type of ['checkbox', 'radio']) {
      const middles = ['', 'checked="checked"'].map((state) => {
        const { screen, rect, layout } = render(`<input type="${type}" ${state}/>`);
        const { x, y, width } = rect('<input');
        return isBlack(screen({ focus: layout.focusables[0] }), x + (width >> 1), y + (width >> 1));
      });
      assert.deepEqual(middles, [false, true]);
    }
  });

  it('keeps a word whole at the cost of a neighbour that breaks anyway', () => {
    const cells = '<td>Ann</td><td>Department</td><td>ann.featherstonehaugh@example.com</td><td>4107</td>';
    assert.ok(render(inRow(cells), '7000').lines().join(' ').split(' ').includes('Department'));
  });

  it('breaks no single letter off a word in a cell', () => {
    const cells = '<td>Name</td><td>Department</td><td>Office location</td><td>Phone</td>';
    assert.doesNotMatch(render(inRow(cells), '501').lines().join(' '), /\b\w\b/);
  });

  it('shows the whole frame of the focused field', async () => {
    const { run, phone } = bench({ '/a': 'Name<br/><input name="a"/>' }, { model: '330' });
    await run('open /a');
    const [{ y, height }] = phone.page.view.focus.rects;
    assert.equal(y + height - phone.page.view.scrollY, 22);
  });

  it('draws a row of soft keys in one face', () => {
    const [{ model }] = on('650').targets;
    const secondKey = (first) => {
      const frame = new FrameBuffer(320, 160, model.colours);
      paintSoftKeys(frame, model, [first, 'Back']);
      return frame.rgba.filter((_, at) => (at >> 2) % 320 >= 80).join();
    };
    assert.equal(secondKey('Home'), secondKey('Exit'));
    assert.notEqual(secondKey('Home'), secondKey('Warehouse'));
  });
});
