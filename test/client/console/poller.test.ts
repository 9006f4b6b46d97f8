import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { Poller } from '../../../client/console/poller';
import { UpdateBatcher } from '../../../client/console/update-batcher';
import { VirtualClock } from '../../../core/phone/virtual-clock';

const GOOD = {
  status: { state: 'good', message: '' },
  answer: { time: 0, tables: [], xml: '<a/>' },
  isFinal: false,
};

describe('the poller', () => {
  it('repeats until it is stopped, and leaves no timer', async () => {
    const clock = new VirtualClock();
    let count = 0;
    const poller = new Poller(clock, async () => (count++, GOOD));
    await poller.start('a', 'call', 2);
    await clock.advance(5000, setImmediate);
    poller.stop();
    assert.deepEqual([count, clock.timerCount, poller.state.everySeconds], [3, 0, undefined]);
  });

  it('gives up when asking again cannot help, and keeps the last answer', async () => {
    const clock = new VirtualClock();
    const outcomes = [GOOD, { status: { state: 'bad', message: '401' }, answer: undefined, isFinal: true }];
    const poller = new Poller(clock, async () => outcomes.shift());
    await poller.start('a', 'call', 2);
    await clock.advance(2000, setImmediate);
    assert.deepEqual(
      [clock.timerCount, poller.state.status.message, poller.state.answer],
      [0, '401', GOOD.answer],
    );
  });

  it('drops the answer to a poll that another has replaced', async () => {
    const answers = [];
    const poller = new Poller(new VirtualClock(), () => new Promise((resolve) => answers.push(resolve)));
    const first = poller.start('a', 'call', undefined);
    void poller.start('b', 'device', undefined);
    answers[0](GOOD);
    await first;
    assert.deepEqual([poller.state.phone, poller.state.answer], ['b', undefined]);
  });
});

describe('the outbox', () => {
  it('makes one message for each topic of a burst', async () => {
    const clock = new VirtualClock();
    const sent = [];
    const outbox = new UpdateBatcher(clock, (topic) => sent.push(topic));
    for (let n = 0; n < 1000; n++) outbox.mark(n % 2 ? 'timeline' : 'delivery');
    await clock.advance(1000);
    assert.deepEqual(sent, ['delivery', 'timeline']);
  });
});
