import assert from 'node:assert/strict';
import { MODELS } from '../../core/facts/models';
import { regionsOf } from '../../core/screen/telephone/regions';
import { bench } from '../core/phone/bench';
import { until } from '../support/until';
import { show, startStage } from './stage';

const SITE = { '/': '<p>Name <input name="q"/></p>' };

const key = (page, name) => page.locator(`[data-key="${name}"]`);
const sent = (page) => page.evaluate(() => window.sent.splice(0));
const lcdBox = (page) => page.locator('canvas#lcd').boundingBox();
const styleOf = (locator, name) => locator.evaluate((node, name) => getComputedStyle(node)[name], name);
const assertNear = (actual, expected, what) =>
  assert.ok(Math.abs(actual - expected) <= 1, `${what} is at ${actual}, not at ${expected}`);

describe('faceplate', function () {
  this.timeout(120_000);
  let stage;
  let page;
  before(async () => (stage = await startStage()));
  afterEach(() => page?.close());
  after(() => stage?.close());

  async function open(steps, options) {
    const { phone, run } = bench(SITE);
    page = await stage.open(options);
    const step = async (...more) => (await run(...more), show(page, phone));
    await step(...steps);
    return { phone, step };
  }

  for (const width of [260, 520, 1400]) {
    it(`fits every model in ${width} by 650, with keys at their labels`, async () => {
      page = await stage.open({ width });
      await page.evaluate(() => window.faceplate.setSizing({ isScreenOnly: false }));
      for (const { id, softKeys, lineKeys, display } of MODELS) {
        const { phone } = bench({}, { model: id });
        await show(page, phone);
        const { lcd, soft, lines, overflow } = await page.evaluate(() => {
          const [[lcd], soft, lines] = ['#lcd', '[data-key^=SoftKey]', '[data-key^=Line]'].map((selector) =>
            [...document.querySelectorAll(selector)].map((node) => node.getBoundingClientRect().toJSON()),
          );
          const { scrollWidth, scrollHeight } = document.documentElement;
          return { lcd, soft, lines, overflow: [scrollWidth - innerWidth, scrollHeight - innerHeight] };
        });
        const pixel = lcd.width / display.width;
        assert.deepEqual([id, ...overflow, soft.length, lines.length], [id, 0, 0, softKeys, lineKeys]);
        assert.ok(width === 260 || pixel === 1.5 || Number.isInteger(pixel), `${id} is enlarged by ${pixel}`);
        soft.forEach((box, index) => {
          assertNear(box.x + box.width / 2, lcd.x + ((index + 0.5) * lcd.width) / softKeys, `${id} soft key`);
        });
        const labels = regionsOf(phone.target).lines;
        for (const [index, box] of labels ? lines.entries() : []) {
          const middle = labels.y + (index + 0.5) * labels.pitch;
          assertNear(box.y + box.height / 2, lcd.y + middle * pixel, `${id} line key`);
          assert.ok(labels.x === 0 ? box.right < lcd.left : box.left > lcd.right);
        }
      }
    });
  }

  it('fits to device pixels when the pixel ratio changes', async () => {
    await open([]);
    const devTools = await page.context().newCDPSession(page);
    for (const [deviceScaleFactor, devicePixels] of [
      [1.25, 1.5],
      [1.5, 2],
      [3, 4],
    ]) {
      const metrics = { width: 520, height: 650, mobile: false, deviceScaleFactor };
      await devTools.send('Emulation.setDeviceMetricsOverride', metrics);
      // An emulated ratio reaches media queries only when the emulated media change too.
      await page.emulateMedia({ colorScheme: devicePixels === 2 ? 'light' : 'dark' });
      await until(async () =>
        assertNear((await lcdBox(page)).width * deviceScaleFactor, 320 * devicePixels, 'The edge'),
      );
    }
  });

  it('sends each key that is clicked, and leaves Enter to Select', async () => {
    await open([]);
    const names = ['SoftKey2', 'Line6', 'DialPadPound', 'Applications', 'ArrowLeft', 'VolUp', 'Mute'];
    for (const name of names) await key(page, name).click();
    await page.keyboard.press('Enter');
    assert.deepEqual(await sent(page), [...names, 'Select']);
  });

  it('takes keys, text and the wheel, and passes on only the shortcuts that are not its own', async () => {
    await open(['open /']);
    await page.locator('canvas#lcd').hover();
    await page.evaluate(() => {
      window.faceplate.focus();
      window.addEventListener(
        'keydown',
        ({ key }) => key.startsWith('F') && window.sent.push({ editor: key }),
      );
    });
    for (const name of ['F1', 'F5', 'ArrowDown', 'Backspace', 'Escape', 'a']) await page.keyboard.press(name);
    await page.keyboard.insertText('Zoë B');
    await page.mouse.wheel(0, -100);
    await page.waitForFunction(() => window.sent.includes('ArrowUp'));
    assert.deepEqual(await sent(page), [
      ...['SoftKey1', { editor: 'F5' }, 'ArrowDown', 'Backspace', 'SoftKey3'],
      ...[{ text: 'a' }, { text: 'Zoë B' }, 'ArrowUp'],
    ]);
  });

  it('lights its lamps without replacing the focused key', async () => {
    const { step } = await open([]);
    const lamp = key(page, 'Line1').locator('.lamp');
    const unlit = await styleOf(lamp, 'backgroundColor');
    await key(page, 'Hold').focus();
    await step('ring 555');
    assert.notEqual(await styleOf(lamp, 'backgroundColor'), unlit);
    for (const blinking of [lamp, page.locator('.ring-lamp')]) {
      assert.equal(await styleOf(blinking, 'animationName'), 'faceplate-blink');
    }
    await page.emulateMedia({ reducedMotion: 'reduce' });
    assert.equal(await styleOf(lamp, 'animationName'), 'none');
    await step('answer', 'press Mute');
    assert.equal(await key(page, 'Mute').getAttribute('aria-pressed'), 'true');
    await page.keyboard.press('Enter');
    assert.deepEqual(await sent(page), ['Hold']);
  });

  it('highlights over the canvas, and reports clicks in LCD pixels', async () => {
    const { phone } = await open(['open /'], { width: 900, height: 900 });
    const picture = () => page.locator('canvas#lcd').evaluate((canvas) => canvas.toDataURL());
    const plain = await picture();
    await show(page, phone, [{ x: 10, y: 20, width: 30, height: 40 }]);
    const lcd = await lcdBox(page);
    const box = await page.locator('.highlights > *').boundingBox();
    assert.deepEqual([box.x - lcd.x, box.y - lcd.y, box.width, box.height].map(Math.round), [20, 40, 60, 80]);
    assert.equal(await picture(), plain);
    await page.mouse.click(lcd.x + 31, lcd.y + 51);
    assert.deepEqual(await sent(page), [{ x: 15, y: 25 }]);
  });

  it('announces only what is new on the screen', async () => {
    const { step } = await open(['ring 555 Ada']);
    const news = () => page.getByRole('status').textContent();
    await until(async () => assert.match(await news(), /^Incoming call\nAda\n555\nSoft keys: F1 Answer/));
    await step('answer');
    await until(async () => assert.match(await news(), /^Connected\nSoft keys: /));
    assert.match(await page.getByLabel('Screen text').textContent(), /^Connected\nAda\n555\n/);
  });
});
