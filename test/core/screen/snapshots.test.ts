import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { decode } from 'fast-png';
import { encodePng } from '../../../core/media/png';
import { render } from './render';

const KEYS = ['Home', 'Refresh', 'Back'];

const TEXT = `<title>Bike shed</title><a href="x">Book a rack</a> or <a href="y">ring the porter</a>
  <hr/><h1>Today</h1>Racks are <b>free</b> until <u>six</u>; after that the gate is locked.`;

const FORM = `<form>Rack <input value="7"/><br/>
  <input type="checkbox" checked="checked"/>Lock <input type="checkbox"/>Pump
  <input type="radio" checked="checked"/>Day <input type="radio"/>Week<br/>
  Pin <input type="password" value="1234"/><br/><input type="submit" value="Book"/> <input type="reset"/></form>`;

const TABLE = `<table border="1" width="100%"><caption>Racks</caption>
  <tr><th bgcolor="#ffcc66" colspan="2">Where</th><th bgcolor="silver" width="25%">Free</th></tr>
  <tr><td rowspan="2">Yard</td><td>North</td><td align="right">12</td></tr>
  <tr><td><a href="x">South</a></td><td align="right">3</td></tr></table>`;

const SCREENS = [
  ['text', TEXT, ['330', '430', '450', '650']],
  ['form', FORM, ['501', '6000', '650']],
  ['table', TABLE, ['670', '7000']],
  ['error', '<br>', ['330']],
];

/** MICROBROWSER_UPDATE_SNAPSHOTS=1 rewrites the pictures. Look at them before you commit them. */
describe('rendered screens', () => {
  for (const [name, body, models] of SCREENS) {
    for (const model of models) {
      const file = path.join(__dirname, 'snapshots', `${name}-${model}.png`);
      it(`matches ${path.basename(file)}`, () => {
        const page = render(body, { model });
        const png = encodePng(page.screen({ focus: page.layout.focusables[0], caret: 1 }, KEYS));
        if (process.env.MICROBROWSER_UPDATE_SNAPSHOTS === '1') writeFileSync(file, png);
        const [drawn, stored] = [png, readFileSync(file)].map((bytes) => Buffer.from(decode(bytes).data));
        assert.ok(
          drawn.equals(stored),
          'The screen changed. Set MICROBROWSER_UPDATE_SNAPSHOTS=1 to accept it.',
        );
      });
    }
  }
});
