import assert from 'node:assert/strict';
import { URI_LIST_TYPE } from '../../../core/facts/uris';
import { bench, heldRoute, SITE } from './bench';

const data = (content, priority = 'normal', contentType = undefined) => ({
  kind: 'data',
  priority,
  content,
  contentType,
});
const url = (content, priority = 'normal') => ({ kind: 'url', priority, content });
const list = (body) => ({ headers: { 'Content-Type': `${URI_LIST_TYPE}; charset=utf-8` }, body });
const set = { 'apps.push.serverRootURL': `${SITE}/app` };

describe('pushes', () => {
  it('shows data in the browser and its history, with links under the server root', async () => {
    const { phone, run } = bench({ '/more': 'Details' }, { set });
    assert.equal(phone.receivePush(data('<h1>Lift stopped</h1>Use <a href="/more">stairs</a>')), 'shown');
    const { view, url, lines } = await run();
    assert.deepEqual([view, url, lines], ['browser', null, ['Lift stopped', 'Use stairs']]);
    await run('follow stairs', 'expect text Details', 'softkey Back', 'expect text Lift stopped');
  });

  for (const [firmware, messageType, accepted] of [
    ['3.1', '0', []],
    ['3.1', '1', ['critical']],
    ['3.1', '2', ['normal', 'high']],
    ['4.0', '3', ['high']],
    ['4.0', '5', ['normal', 'high', 'critical']],
  ]) {
    it(`filters by messageType ${messageType} on ${firmware}`, () => {
      const { phone } = bench({}, { firmware, set: { 'apps.push.messageType': messageType } });
      const isShown = (priority) => phone.receivePush(data('Hi', priority)) === 'shown';
      assert.deepEqual(['normal', 'high', 'critical'].filter(isShown), accepted);
    });
  }

  it('queues ten behind a call, and shows them one at a time, oldest first', async () => {
    const { phone, run } = bench();
    await run('ring 1', 'answer');
    const outcomes = Array.from({ length: 11 }, (_, n) => phone.receivePush(data(`Note ${n}`)));
    assert.deepEqual(outcomes, [...Array(10).fill('queued'), 'queue-full']);
    assert.equal(phone.receivePush(data('Fire', 'critical')), 'shown');
    await run('expect text Fire', 'softkey Exit', 'expect view call', 'hangup', 'expect text Note 0');
    await run('softkey Exit', 'expect text Note 1', 'softkey Back', 'expect text Note 2');
  });

  it('lets only a higher priority than the last interrupt a call on 4.0', async () => {
    const { phone, run } = bench({}, { firmware: '4.0' });
    await run('ring 1');
    const outcomes = ['normal', 'important', 'important', 'high', 'high'].map((priority, n) =>
      phone.receivePush(data(`Note ${n}`, priority)),
    );
    assert.deepEqual(outcomes, ['queued', 'shown', 'queued', 'shown', 'queued']);
    await run('hangup', 'expect text Note 4', 'softkey Exit', 'expect text Note 2');
  });

  it('drops a URL that fails, says why, and goes on to the next', async () => {
    const { phone, run, paths, log } = bench({ '/app/b': 'Second' }, { set });
    await run('ring 1');
    for (const path of ['a', '/b']) phone.receivePush(url(path));
    assert.deepEqual(paths(), []);
    await run('hangup', 'expect text Second');
    assert.match(log(), /app\.test\/appa answered 404/);
  });

  it('keeps a newer page when a pushed one comes late', async () => {
    const held = heldRoute();
    const { phone, run } = bench({ '/app/slow': held.route }, { set });
    phone.receivePush(url('/slow'));
    const shown = new Promise((resolve) => phone.onChange(resolve));
    phone.receivePush(data('New'));
    await shown;
    held.answer('Old');
    assert.deepEqual((await run()).lines, ['New']);
  });

  it('runs a URI list from a URL push, whole or not at all, and never from a link', async () => {
    const routes = {
      '/app/good': list('Key:Handsfree\r\nKey:DialPad4\n'),
      '/app/bad': list('Key:Line1\nKey:Lime'),
    };
    const { phone, run, log } = bench(routes, { set });
    phone.receivePush(url('/bad'));
    await run('open /app/good');
    assert.equal(phone.telephone.isIdle, true);
    assert.match(log(), /"Key:Lime" rejects the whole list/);
    assert.match(log(), /runs only when a push names it/);
    phone.receivePush(url('/good'));
    assert.deepEqual((await run()).lines, ['Enter number', '4']);
  });

  for (const [firmware, contentType, view] of [
    ['4.0', URI_LIST_TYPE, 'call'],
    ['4.0', 'text/xml', 'browser'],
    ['3.1', URI_LIST_TYPE, 'browser'],
  ]) {
    it(`ends on the ${view} screen after a list in data of type ${contentType} on ${firmware}`, async () => {
      const { phone, run, log } = bench({}, { firmware });
      phone.receivePush(data('Tel:4107', 'normal', contentType));
      await run(`expect view ${view}`);
      assert.equal(/shows as a page/.test(log()), view === 'browser');
    });
  }

  it('answers a call by its reference on 4.0', async () => {
    const { phone, run } = bench({}, { firmware: '4.0' });
    await run('ring 4107');
    phone.receivePush(data('CallAction:Answer;nCallReference=0x00000001', 'critical', URI_LIST_TYPE));
    await run('expect text Connected');
  });
});
