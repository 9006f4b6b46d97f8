import assert from 'node:assert/strict';
import { TYPING_PAUSE_MS, TypingCache } from '../../../../core/checks/files/typing-cache';

describe('TypingCache', () => {
  let now, version, cache, files;
  const seen = async () => [await files.read('file:///a'), await files.list('file:///')];

  beforeEach(() => {
    [now, version] = [0, 1];
    cache = new TypingCache({ now: () => now });
    files = cache.through({ read: async () => version, list: async () => version });
  });

  async function typeThenChangeDisk() {
    cache.noteKey();
    await seen();
    version++;
  }

  it('keeps nothing while nobody types', async () => {
    await seen();
    version++;
    assert.deepEqual(await seen(), [2, 2]);
  });

  it('reads each file once for as long as keys follow each other', async () => {
    await typeThenChangeDisk();
    for (let keys = 0; keys < 3; keys++) {
      now += TYPING_PAUSE_MS - 1;
      cache.noteKey();
      assert.deepEqual(await seen(), [1, 1]);
    }
    assert.equal(await files.read('file:///b'), 2);
  });

  for (const [what, step] of [
    ['a pause', TYPING_PAUSE_MS],
    ['the clock is set back', -TYPING_PAUSE_MS],
  ]) {
    it(`reads again after ${what}`, async () => {
      await typeThenChangeDisk();
      now += step;
      assert.deepEqual(await seen(), [2, 2]);
      cache.noteKey();
      assert.deepEqual(await seen(), [2, 2]);
    });
  }

  it('reads again once it is told of a change', async () => {
    await typeThenChangeDisk();
    cache.forget();
    assert.deepEqual(await seen(), [2, 2]);
  });
});
