import assert from 'node:assert/strict';
import { MODELS } from '../../../../core/facts/models';
import { bench, blackBmp, SITE } from '../../phone/bench';

const isInside = ({ x, y, width, height }, px, py) => px >= x && px < x + width && py >= y && py < y + height;

function differingPixels(a, b) {
  const all = Array.from({ length: a.width * a.height }, (_, n) => [n % a.width, Math.floor(n / a.width)]);
  return all.filter(([x, y]) => a.get(x, y) !== b.get(x, y));
}

describe('the idle and call screens', () => {
  const routes = { '/': '<img src="a" width="400" height="400"/>', '/a': { body: blackBmp(4, 4) } };

  for (const { id, display, firmware: profiles } of MODELS) {
    it(`leave the whole idle window of the ${id}, and only that, to its page`, async () => {
      for (const firmware of profiles) {
        const { phone } = bench(routes, { model: id, firmware });
        const empty = phone.frame();
        phone.openIdle(`${SITE}/`);
        await phone.settled();
        const window = display.idleWindow[firmware];
        const changed = differingPixels(empty, phone.frame());
        assert.ok(changed.every(([x, y]) => isInside(window, x, y)));
        assert.equal(changed.length, window.width * Math.min(window.height, display.page.height - window.y));
      }
    });

    it(`show who calls on the ${id}`, async () => {
      const [first, second] = [bench({}, { model: id }), bench({}, { model: id })];
      await first.run('ring 5550142 Mina Okafor', 'expect text Mina Okafor', 'expect text 5550142');
      await second.run('ring 5550143 Mina Okafor');
      assert.notDeepEqual(differingPixels(first.phone.frame(), second.phone.frame()), []);
    });
  }

  it('moves the clock of a phone that is being drawn, and has no timer otherwise', async () => {
    const { phone, run, clock } = bench();
    assert.equal(clock.timerCount, 0);
    const frames = [phone.frame()];
    phone.onChange(() => frames.push(phone.frame()));
    await run('wait 60');
    assert.equal(frames.length, 2);
    assert.notDeepEqual(differingPixels(...frames), []);
  });
});
