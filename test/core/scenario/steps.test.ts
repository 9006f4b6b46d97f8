import assert from 'node:assert/strict';
import { MODELS } from '../../../core/facts/models';
import { parseStep } from '../../../core/scenario/steps/step';
import { describeField, fieldFiles, readField } from '../../support/field';
import { bench } from '../phone/bench';

describe('steps', () => {
  for (const [line, message] of [
    ['folow Next', /Unknown step "folow Next"\. Did you mean "follow"/],
    ['expect txt Hi', /Did you mean "expect text"/],
    ['', /The steps are: .*open URL, press KEY/],
    ['press', /as "press KEY"/],
    ['answer now', /as "answer"/],
    ['press Down', /Did you mean "ArrowDown"/],
    ['wait -1', /takes seconds/],
    ['expect view menu', /browser, idle, call/],
  ]) {
    it(`refuses "${line}"`, () => assert.throws(() => parseStep(line), { name: 'InputError', message }));
  }

  for (const [line, message] of [
    ['follow Three', /no link or button "Three"\. The page has "One", "Two"\./],
    ['softkey Dial', /The soft keys are "Home", "Refresh", "Back", "Exit"\./],
    ['type x', /no text field/],
    ['answer', /no ringing call/],
    ['hangup', /no call/],
    ['expect text Three', /Expected the text "Three", but the screen shows "One Two"/],
    ['expect text OneTwo', /Expected the text/],
    ['expect no text One', /Expected no text "One"/],
    ['expect softkeys Home', /but they are "Home", "Refresh"/],
    ['expect focus Two', /it is on "One"/],
    ['expect url nu', /it is http:\/\/app\.test\/menu/],
    ['expect view idle', /the browser view is showing/],
  ]) {
    it(`fails "${line}" with what is there`, async () => {
      const { run } = bench({ '/menu': '<a href="1">One</a> <a href="2">Two</a>' });
      await assert.rejects(run('open /menu', 'expect url menu', line), { name: 'StepError', message });
    });
  }

  it('prefers an exact link text to a part of one', async () => {
    const { run } = bench({ '/': '<a href="1">Anna Berg</a> <a href="2">Anna</a>' });
    await run('open /', 'follow Anna', 'expect url /2', 'softkey Back', 'follow berg', 'expect url /1');
  });

  it('finds text across line breaks, between words and within one', async () => {
    for (const text of ['the quick brown fox jumps high', 'Donaudampfschifffahrtskapitaen']) {
      const { lines } = await bench({ '/': text }, { model: '330' }).run('open /', `expect text ${text}`);
      assert.equal(lines.length, 2);
    }
  });

  for (const { id } of MODELS) {
    it(`walks from a search to a ringing call on the ${id}`, async () => {
      const routes = {
        '/': '<title>People</title><form action="find">Name<br/><input name="q"/><input type="submit" value="Find"/></form>',
        '/find': '<table><tr><td>Mina Okafor</td><td><a href="tel://4107">Call</a></td></tr></table>',
      };
      const { run } = bench(routes, { model: id });
      await run('open /', 'type Mina', 'follow Find', 'expect url find?q=Mina', 'follow Call');
      await run('expect view call', 'expect text 4107');
    });
  }
});

describeField('the phone on pages of deployed apps', () => {
  for (const name of fieldFiles('pages')) {
    it(`reaches every link and field of ${name}, or shows its XML error`, async () => {
      const isBroken = /raw-ampersand|deg-entity|webkit/.test(name);
      for (const model of ['330', '650']) {
        const { run, phone } = bench({ '/': { body: readField('pages', name) } }, { model });
        const { error } = await run('open /');
        assert.equal(error?.startsWith('XML Error') ?? false, isBroken);
        const reached = new Set([phone.page.view.focus]);
        for (let presses = 0; presses < 600; presses++) {
          phone.press('ArrowDown');
          reached.add(phone.page.view.focus);
        }
        assert.deepEqual(
          phone.page.layout.focusables.filter((item) => !reached.has(item)),
          [],
        );
      }
    });
  }
});
