import 'tsx';
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MODELS } from '../../../core/facts/models';
import { parseMarkup } from '../../../core/markup/parse';
import { findOffScreen } from '../../../core/screen/layout/lost-content';
import { mayOverflow } from '../../../core/screen/layout/may-overflow';
import { bench } from '../phone/bench';
import { renderDocument } from '../screen/render';
import { allFindingsOf, inRow, on, page } from './helpers';

const LOSSES = ['softkey-label-cut', 'invisible-text', 'off-screen'];
const DIRECTORY = '<softkey index="1" label="Directory" action="SoftKey:Fetch;/b"/>';
const ALARM = inRow('<th bgcolor="red">Alarm</th><td>Lift</td>');
const WIDE = inRow(
  '<th nowrap="nowrap">Rooms that are free this afternoon or tonight</th><td><a href="/b">Book</a></td>',
);

const lossesIn = async (text, context) =>
  (await allFindingsOf(text, context)).filter(({ rule }) => LOSSES.includes(rule));
const marksIn = async (text, ...targets) =>
  (await lossesIn(text, on(...targets))).map(({ rule, marked }) => `${rule} ${marked}`);

describe('what a screen loses', () => {
  it('names the models that cut a label, with what is left of it', async () => {
    const [loss, ...others] = await lossesIn(page(DIRECTORY), on('430', '650'));
    assert.deepEqual([loss.marked, others], ['Directory', []]);
    assert.match(loss.message, /estimate.* on the SoundPoint IP 430 \("Directo"\)\./);
  });

  it('names the models on which text vanishes', async () => {
    const [loss] = await lossesIn(page(ALARM), on('330', '430', '4000', '501', '670'));
    assert.equal(loss.marked, 'red');
    assert.deepEqual(loss.message.match(/\d{3,}/g), ['330', '430', '4000']);
  });

  it('takes the innermost background, and leaves links alone', async () => {
    const inside = (content) => page(inRow(`<th bgcolor="black">${content}</th>`));
    assert.deepEqual(await marksIn(inside(inRow('<th bgcolor="white">A</th>')), '650'), []);
    assert.deepEqual(await marksIn(inside('<a href="/b">A</a>'), '650'), []);
    assert.deepEqual(await marksIn(inside(inRow('<td>A</td>')), '650'), ['invisible-text black']);
  });

  it('marks the first text and the first link that lie off the screen', async () => {
    assert.deepEqual(await marksIn(page(WIDE), '501', '650'), ['off-screen afternoon', 'off-screen a']);
  });

  it('reads pushes, and guesses no width for a template', async () => {
    const push = `<PolycomIPPhone><Data priority="critical">${ALARM}</Data></PolycomIPPhone>`;
    assert.deepEqual(await marksIn(push, '330'), ['invisible-text red']);
    const template = page(
      `${inRow('<th nowrap="nowrap"><?= htmlspecialchars($row["a_rather_long_name"]) ?></th>')}${DIRECTORY}`,
    );
    assert.deepEqual(await marksIn(template, '430'), ['softkey-label-cut Directory']);
  });

  it('gives the screen as text without what is lost', async () => {
    const screenOf = (body, model) => bench({ '/a': body }, { model }).run('open /a');
    assert.deepEqual((await screenOf(ALARM, '330')).lines, ['Lift']);
    assert.deepEqual((await screenOf(ALARM, '670')).lines, ['Alarm Lift']);
    assert.match((await screenOf(WIDE, '501')).lines.join(), /^Rooms that are free this a\w{0,7}$/);
    assert.equal((await screenOf(DIRECTORY, '430')).softkeys[0], 'Directo');
  });

  it('lets a scenario name a cut key in full', async () => {
    const { run } = bench({ '/a': DIRECTORY, '/b': 'Staff' }, { model: '430' });
    const { lines } = await run('open /a', 'expect softkeys Directory, Back', 'softkey Directory');
    assert.deepEqual(lines, ['Staff']);
  });

  it('lays out every page that could overflow', () => {
    const content = fc.constantFrom(
      'W',
      '@%M',
      '<b>WW</b>',
      '<input name="a"/>',
      '<img src="9x9" width="70" height="9"/>',
      inRow('<td>W</td><td>W</td>'),
    );
    const cell = fc
      .tuple(fc.integer({ min: 1, max: 3 }), content)
      .map(([n, text]) => `<td colspan="${n}">${text}</td>`);
    const row = fc.array(cell, { minLength: 1, maxLength: 9 }).map((cells) => `<tr>${cells.join('')}</tr>`);
    const table = fc.tuple(fc.nat(30), fc.array(row, { minLength: 1, maxLength: 3 }));
    fc.assert(
      fc.property(table, fc.constantFrom(...MODELS), ([padding, rows], { id, display }) => {
        const markup = parseMarkup(page(`<table cellpadding="${padding}">${rows.join('')}</table>`));
        const lost = findOffScreen(renderDocument(markup, { model: id }).layout);
        return lost.length === 0 || mayOverflow(markup.elements.slice(1, 2), display);
      }),
      { seed: 17, numRuns: 300 },
    );
  });
});
