import assert from 'node:assert/strict';
import { MODELS } from '../../../core/facts/models';
import { clickableRects, keysForClick } from '../../../core/phone/click-targets';
import { Recorder } from '../../../core/scenario/recording/recorder';
import { softKeyRect } from '../../../core/screen/paint/soft-keys';
import { regionsOf } from '../../../core/screen/telephone/regions';
import { bench, paragraphs, SITE } from './bench';

const ROUTES = {
  '/': `<a href="/form">Form</a><br/><a href="/form">Twin</a><br/><a href="/echo?twin">Twin</a>${paragraphs(20)}<a href="/">Far</a>`,
  '/form':
    '<form action="/echo"><input name="a"/><br/><input name="b"/><br/><input type="checkbox" name="c" value="1"/><input type="submit" value="Go"/></form>',
  '/echo': ({ url }) => `<p>${new URL(url).search.replaceAll('&', ' ')}</p>`,
};

const middleOf = ({ x, y, width, height }) => ({ x: x + (width >> 1), y: y + (height >> 1) });

function pointOfItem({ page }, index) {
  const { x, y } = middleOf(page.layout.focusables[index].rects[0]);
  return { x, y: y - page.view.scrollY };
}

async function click(phone, point, input = phone) {
  await Promise.all(keysForClick(phone, point).map((key) => input.press(key)));
  await phone.settled();
}

describe('a click on the screen', () => {
  it('follows the link under it on every model', async () => {
    for (const { id } of MODELS) {
      const { phone, run } = bench(ROUTES, { model: id });
      await run('open /', 'press ArrowDown', 'press ArrowDown');
      await click(phone, pointOfItem(phone, 1));
      assert.equal(phone.screen().url, `${SITE}/form`, id);
    }
  });

  it('does nothing on plain text, or for a link that is out of sight', async () => {
    const { phone, run } = bench(ROUTES);
    await run('open /');
    assert.deepEqual(keysForClick(phone, { x: 10, y: 100 }), []);
    assert.equal(clickableRects(phone).length, 3 + 4);
  });

  it('begins an edit of a field, and never ends one', async () => {
    const { phone, run } = bench(ROUTES);
    await run('open /form');
    assert.deepEqual(keysForClick(phone, pointOfItem(phone, 0)), []);
    assert.deepEqual(keysForClick(phone, pointOfItem(phone, 1)), ['ArrowDown']);
    await run('press Select');
    assert.deepEqual(keysForClick(phone, pointOfItem(phone, 0)), ['Select']);
  });

  it('presses a drawn soft key, a line label and an item of a menu', async () => {
    const { phone, run } = bench(ROUTES);
    const { lines } = regionsOf(phone.target);
    assert.deepEqual(keysForClick(phone, { x: lines.x + 5, y: lines.y + lines.pitch + 5 }), ['Line2']);
    await run('open /');
    assert.deepEqual(keysForClick(phone, middleOf(softKeyRect(phone.target.model, 3))), ['SoftKey4']);
    await run('press Menu');
    const second = clickableRects(phone).filter(({ width }) => width === 320)[1];
    assert.deepEqual(keysForClick(phone, middleOf(second)), ['ArrowDown', 'Select']);
  });

  it('is recorded as steps that replay', async () => {
    const { phone } = bench(ROUTES);
    const recorder = new Recorder(phone);
    await recorder.add('open /', () => phone.open(`${SITE}/`));
    await click(phone, pointOfItem(phone, 2), recorder);
    await click(phone, middleOf(softKeyRect(phone.target.model, 2)), recorder);
    for (const index of [0, 1]) await click(phone, pointOfItem(phone, index), recorder);
    await recorder.type('tea');
    for (const index of [2, 3]) await click(phone, pointOfItem(phone, index), recorder);
    assert.deepEqual(phone.screen().lines, ['?a= b=tea c=1']);
    assert.deepEqual(await bench(ROUTES).run(...(await recorder.finish())), phone.screen());
  });
});
