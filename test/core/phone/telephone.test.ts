import assert from 'node:assert/strict';
import { bench } from './bench';

const statesOf = (phone) => phone.telephone.calls.all.map(({ line, state }) => `${line} ${state}`);

describe('the telephone', () => {
  it('takes the screen for a call, and keeps the page behind it', async () => {
    const { run } = bench({ '/': 'Page' });
    const { view, lines } = await run('open /', 'ring 4107 Mina Okafor');
    assert.deepEqual([view, lines], ['call', ['Incoming call', 'Mina Okafor', '4107']]);
    await run('expect softkeys Answer, Reject, Forward, New Call', 'answer');
    await run('expect softkeys Hold, End Call, Transfer, Conference', 'press Mute', 'expect text muted');
    await run('hangup', 'expect view idle', 'press Applications', 'expect text Page');
  });

  it('reports each state of a call from a tel:// link, even on the 601', async () => {
    const { run, phone } = bench({ '/': '<a href="tel://5550142">Porter</a>' }, { model: '601' });
    const states = new Set();
    phone.onCall(({ after }) => states.add(after?.state));
    await run(
      'open /',
      'follow Porter',
      'expect text 5550142',
      'answer',
      'softkey Hold',
      'softkey Resume',
      'hangup',
    );
    assert.deepEqual([...states], ['Dialtone', 'Setup', 'RingBack', 'Connected', 'CallHold', undefined]);
  });

  for (const [firmware, states] of [
    ['3.1', ['1 Connected']],
    ['4.0', ['1 CallHold', '1 RingBack']],
  ]) {
    it(`treats Tel: on a busy line as firmware ${firmware} does`, async () => {
      const { run, phone } = bench({ '/': '<a href="Tel:7;Line1">Call</a>' }, { firmware });
      await run('ring 1', 'answer', 'open /', 'follow Call');
      assert.deepEqual(statesOf(phone), states);
    });
  }

  it('holds one call to take another, and swaps by the line keys', async () => {
    const { run, phone } = bench();
    await run('ring 1', 'press Line1', 'ring 2', 'answer');
    assert.deepEqual(statesOf(phone), ['1 CallHold', '2 Connected']);
    await run('press Line1');
    assert.deepEqual(statesOf(phone), ['1 Connected', '2 CallHold']);
  });

  it('dials by hand, and joins, holds and ends a conference as one', async () => {
    const { run, phone } = bench();
    await run('press Handsfree', 'type 479', 'press Backspace', 'softkey Send', 'answer');
    assert.equal(phone.telephone.lastDialled, '47');
    await run('softkey Conference', 'type 48#', 'answer', 'softkey Conference', 'softkey Hold');
    assert.deepEqual(statesOf(phone), ['1 CallConfHold', '1 CallConfHold']);
    await run('softkey Resume', 'expect text Conference', 'press Handsfree', 'expect view idle');
  });

  it('rejects calls during Do Not Disturb, and says so', async () => {
    const { run, log } = bench();
    await run(
      'press DoNotDisturb',
      'ring 1',
      'expect view idle',
      'press DoNotDisturb',
      'ring 1',
      'expect view call',
    );
    assert.match(log(), /Do Not Disturb is on/);
  });
});
