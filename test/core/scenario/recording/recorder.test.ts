import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { localForms } from '../../../../core/project/app/forms';
import { findProject } from '../../../../core/project/project';
import { parseStep, runStep } from '../../../../core/scenario/steps/step';
import { possibleExpectations } from '../../../../core/scenario/recording/observation';
import { Recorder } from '../../../../core/scenario/recording/recorder';
import { addressFrom } from '../../../../core/scenario/recording/scenario-text';
import { disk } from '../../../../network/files';
import { fuzzParameters } from '../../../support/fuzz';
import { bench, html, SITE } from '../../phone/bench';

const ROUTES = {
  '/': '<p>Teams<br/><a href="/a">Office</a><br/><a href="/a">Sales</a><br/><a href="/form">Sales</a></p>',
  '/a': '<p>People 12</p>',
  '/form':
    '<p>Sign in</p><form action="/echo"><input name="user"/><input type="password" name="pin"/><input type="submit" value="Go"/></form>',
  '/echo': ({ url }) => `<p>${new URL(url).searchParams.get('pin')}</p>`,
  '/timed': { body: html('<p>Soon</p>'), headers: { Refresh: '5; url=/a' } },
};

/** An input is a key, or a function of the recorder and the bench. */
async function record(setUp, url, inputs) {
  const live = setUp();
  const recorder = new Recorder(live.phone);
  await recorder.add(`open ${url}`, () => live.phone.open(url));
  for (const input of inputs)
    await (typeof input === 'string' ? recorder.press(input) : input(recorder, live));
  for (const step of possibleExpectations(live.phone)) await recorder.add(step);
  const steps = await recorder.finish();

  const { phone } = setUp();
  const environment = { PHONE_PIN: 'opensesame' };
  for (const step of steps.filter((line) => !line.startsWith('#')))
    await runStep(phone, parseStep(step), { environment });
  // How the text was typed is not recorded, so the entry mode may differ.
  const MODE = /[aA1]->[aA1]{2}/;
  const showsMode = (which) => which.screen().softkeys.some((label) => MODE.test(label));
  // A change of mode also undoes More, which the replay then has still pressed.
  if (showsMode(live.phone) && !showsMode(phone) && phone.hasMoreSoftKeys)
    await runStep(phone, parseStep('softkey More'));
  const shown = (which) => JSON.stringify(which.screen()).replace(MODE, 'mode');
  assert.equal(shown(phone), shown(live.phone), steps.join('\n'));
  return steps;
}

const typing = (text) => (recorder) => recorder.type(text);
const recordAt = (page, ...inputs) => record(() => bench(ROUTES), SITE + page, inputs);
const actionsAt = async (...args) =>
  (await recordAt(...args)).slice(1).filter((step) => !/^(expect|#)/.test(step));

describe('the recorder', () => {
  it('names links and soft keys, and expects the words of each page', async () => {
    const steps = await recordAt('/', 'ArrowDown', 'Select', 'SoftKey3');
    assert.deepEqual(steps.slice(1, 6), [
      'expect text Teams',
      'follow Sales',
      'expect text People',
      'softkey Back',
      'expect text Teams',
    ]);
  });

  it('keeps the keys where a name would lead elsewhere', async () => {
    assert.deepEqual(await actionsAt('/', 'ArrowDown', 'ArrowDown', 'Select'), [
      'press ArrowDown',
      'press ArrowDown',
      'press Select',
    ]);
  });

  it('merges multi-tap, corrections and typed text', async () => {
    const keys = ['DialPad2', 'DialPad2', 'SoftKey2', 'DialPad6', 'DialPad9', 'Backspace', typing('b ')];
    assert.deepEqual(await actionsAt('/form', ...keys), ['type "Bmb "']);
  });

  it('never writes a password, even where the page and its address repeat it', async () => {
    const steps = await recordAt('/form', 'ArrowDown', typing('opensesame'), 'ArrowDown', 'Select');
    assert.deepEqual(steps.slice(2, 5), ['follow pin', 'secret PHONE_PIN', 'follow Go']);
    assert.doesNotMatch(steps.join(), /sesame/);
  });

  it('records only the waits after which something happened', async () => {
    const pause =
      (ms) =>
      (_, { clock, phone }) =>
        clock.advance(ms, () => phone.settled());
    assert.deepEqual(await actionsAt('/', pause(9000), 'Select'), ['follow Office']);
    assert.deepEqual(await actionsAt('/timed', pause(5000), 'SoftKey2'), ['wait 5', 'softkey Refresh']);
  });

  it('records calls and pushes', async () => {
    const hangUp = (recorder) => recorder.actAsFarEnd('hangup');
    const push = (_, { phone }) => (
      phone.receivePush({ kind: 'data', priority: 'critical', content: '<p>Fire\ndrill</p>' }),
      phone.settled()
    );
    const steps = await recordAt('/', (recorder) => recorder.actAsFarEnd('ring'), hangUp, push);
    assert.deepEqual(steps.slice(2, 8), [
      'ring 5550142 Test Caller',
      'expect call Offering',
      'remote hangup',
      'expect call none',
      'push data priority=critical "<p>Fire\\ndrill</p>"',
      'expect text Fire drill',
    ]);
  });

  it('names a page relative to the scenario, and without its login', () => {
    assert.equal(
      addressFrom('file:///app/tests', 'file:///app/my%20pages/a.xhtml?q=1'),
      '../my pages/a.xhtml?q=1',
    );
    assert.equal(addressFrom('file:///app', 'http://ann:pw@app.test/a?b'), 'http://app.test/a?b');
  });

  it('records the key that takes the place of the entry mode key behind More', async () => {
    const steps = await record(() => bench(ROUTES, { model: '331' }), `${SITE}/form`, [
      'SoftKey3',
      'SoftKey2',
    ]);
    assert.ok(steps.includes('softkey Exit'), steps.join('\n'));
  });

  for (const example of ['directory', 'stock-quote', 'call-back', 'hello']) {
    it(`replays random keys on ${example} to the same screen`, async function () {
      this.timeout(4 * this.timeout());
      const url = pathToFileURL(path.join(__dirname, '../../../../examples', example, 'index.xhtml')).href;
      const project = await findProject(url, disk.anywhere);
      const files = disk.within([new URL('.', url).href]);
      const keys = fc.constantFrom(
        ...['ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp', 'ArrowLeft', 'ArrowRight', 'Select', 'Select'],
        ...[
          'SoftKey1',
          'SoftKey2',
          'SoftKey3',
          'SoftKey4',
          'DialPad2',
          'DialPad0',
          'DialPadPound',
          'Backspace',
        ],
        ...['Applications', 'Menu', 'Line1', typing('"a" ')],
      );
      const property = fc.asyncProperty(
        fc.constantFrom('650', '450', '331'),
        fc.array(keys, { maxLength: 30, size: 'max' }),
        async (model, inputs) => {
          const setUp = () =>
            bench(
              {},
              { model, set: { 'mb.main.home': url }, reader: files, localForms: localForms(project, files) },
            );
          await record(setUp, url, inputs);
        },
      );
      await fc.assert(property, fuzzParameters(40));
    });
  }
});
