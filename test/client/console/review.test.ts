import assert from 'node:assert/strict';
import { reviewDraft } from '../../../client/console/review';
import { resolveTarget } from '../../../core/facts/target';
import { knownPhone } from '../fakes';

function review(kind, text, ...firmware) {
  const phones = firmware.map((id) => knownPhone('http://127.0.0.1:81', resolveTarget('650', id)));
  return reviewDraft({ kind, text, priority: 'normal' }, phones, resolveTarget());
}

describe('the review of a draft', () => {
  it('counts bytes as each firmware does, against the tightest limit', async () => {
    assert.deepEqual((await review('data', 'é', '4.0')).size, { bytes: 66, limit: 2048 });
    assert.deepEqual((await review('data', 'é', '4.0', '3.1')).size, { bytes: 2, limit: 1024 });
  });

  it('offers the priorities that every recipient has', async () => {
    assert.equal((await review('url', '/a', '4.0')).priorities.length, 4);
    assert.deepEqual((await review('url', '/a', '4.0', '3.1')).priorities, ['normal', 'critical']);
  });

  for (const [kind, text, marked] of [
    ['data', '<?xml version="1.0"?>\n<p>Tea & cake</p>', /^&/],
    ['uri', '\nKey:Line1\nKey:Hedset', /Hedset/],
    ['url', ' http://localhost/a', /^http:/],
  ]) {
    it(`marks a mistake at its place in a ${kind} draft`, async () => {
      const [{ start, end }] = (await review(kind, text, '3.1')).problems;
      assert.match(text.slice(start, end), marked);
    });
  }

  it('draws a page without its pictures', async () => {
    const { preview } = await review('data', '<p>Lunch</p><img src="http://127.0.0.1:81/a.bmp"/>', '3.1');
    assert.deepEqual([preview.width, preview.height, preview.text], [320, 160, 'Lunch']);
  });
});
