import assert from 'node:assert/strict';
import { setImmediate as settle } from 'node:timers/promises';
import { deliverySummary, phonesToRetry, pushToGroup } from '../../../core/remote/group-push';

const DELIVERED = { delivered: true };
const numbers = (length) => Array.from({ length }, (_, index) => index);
const never = () => new Promise(() => undefined);

describe('pushing to a group', () => {
  it('reaches every live phone while 50 before them still hang', async () => {
    let done = 0;
    const send = async (phone) => (phone < 50 ? never() : DELIVERED);
    void pushToGroup(numbers(500), send, { places: 60, onProgress: () => done++ });
    await settle();
    assert.equal(done, 450);
  });

  it('starts as many pushes at once as it has places, and no more', async () => {
    let started = 0;
    void pushToGroup(numbers(1000), () => (started++, never()), { places: 700 });
    await settle();
    assert.equal(started, 700);
  });

  it('sends nothing after a cancel, and still reports every phone', async () => {
    const stop = new AbortController();
    const send = async (phone) => (phone === 2 && stop.abort(), DELIVERED);
    const deliveries = await pushToGroup(numbers(5), send, { places: 1, signal: stop.signal });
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
    const deliveries = await pushToGroup(numbers(4), send, { places: 1 });
    assert.deepEqual(phonesToRetry(deliveries), [1]);
    assert.deepEqual(phonesToRetry(deliveries, { insist: true }), [1, 2, 3]);
    assert.equal(deliverySummary(deliveries), 'Delivered to 1 of 4 phones. 2 more may have got it.');
  });
});
