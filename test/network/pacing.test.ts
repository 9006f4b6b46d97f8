import assert from 'node:assert/strict';
import { turnToStart } from '../../network/pacing';

describe('turnToStart', () => {
  it('lets a large group go on in its order, with input and output in between', async () => {
    const numbers = Array.from({ length: 100 }, (_, number) => number);
    const started = [];
    const all = Promise.all(numbers.map((number) => turnToStart().then(() => started.push(number))));
    await new Promise(setImmediate);
    assert.ok(started.length < numbers.length / 2, `${started.length} started in one turn.`);
    await all;
    assert.deepEqual(started, numbers);
  });
});
