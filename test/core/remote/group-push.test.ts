import assert from 'node:assert/strict';
import { setImmediate as settle } from 'node:timers/promises';
import { deliverySummary, GROUP_LIMITS, phonesToRetry, pushToGroup } from '../../../core/remote/group-push';

const DELIVERED = { delivered: true };
const numbers = (length) => Array.from({ length }, (_, index) => index);
const never = () => new Promise(() => undefined);

function manualClock() {
  const tasks = new Set();
  return {
    after: (_, task) => (tasks.add(task), () => tasks.delete(task)),
    async tick() {
      for (const task of [...tasks]) task();
      await settle();
    },
  };
}

describe('pushing to a group', () => {
  it('reaches every live phone while 50 before them still hang', async () => {
    const clock = manualClock();
    let done = 0;
    const send = async (phone) => (phone < 50 ? never() : DELIVERED);
    void pushToGroup(numbers(500), send, { clock, onProgress: (_, count) => (done = count) });
    await settle();
    assert.equal(done, 0);
    await clock.tick();
    assert.equal(done, 450);
  });

  it('bounds the pushes that are under way', async () => {
    const clock = manualClock();
    let started = 0;
    void pushToGroup(numbers(1000), () => (started++, never()), { clock });
    await settle();
    assert.equal(started, GROUP_LIMITS.places);
    for (let round = 0; round < 20; round++) await clock.tick();
    assert.equal(started, GROUP_LIMITS.open);
  });

  it('sends nothing after a cancel, and still reports every phone', async () => {
    const stop = new AbortController();
    const send = async (phone) => (phone === 2 && stop.abort(), DELIVERED);
    const deliveries = await pushToGroup(numbers(5), send, { clock: manualClock(), signal: stop.signal });
    assert.deepEqual(
      deliveries.map(({ result }) => result.failure),
      [undefined, undefined, undefined, 'aborted', 'aborted'],
    );
  });

  it('retries what may have arrived only when the user insists', async () => {
    const send = async (phone) => {
      if (phone === 3) throw new Error('Broken');
      return phone === 0 ? DELIVERED : { delivered: false, mayHaveArrived: phone === 2 };
    };
    const deliveries = await pushToGroup(numbers(4), send, { clock: manualClock() });
    assert.deepEqual(phonesToRetry(deliveries), [1]);
    assert.deepEqual(phonesToRetry(deliveries, { insist: true }), [1, 2, 3]);
    assert.equal(deliverySummary(deliveries), 'Delivered to 1 of 4 phones. 2 more may have got it.');
  });
});
