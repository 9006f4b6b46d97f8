import assert from 'node:assert/strict';
import { bench } from '../core/phone/bench';
import { until } from '../support/until';
import { faceplateState, startStage } from './stage';

const SITE = { '/': '<p><a href="/">Again</a></p>' };
const MISTAKE = {
  severity: 'error',
  text: 'menu.xhtml is not well-formed: XML Error (2,8) not well-formed (invalid token). Write a bare & as &amp;.',
  remedy: { label: 'Show Source', action: 'showOrigin' },
};
const picker = (...ids) => ({ choices: ids.map((id) => ({ id, label: id })), chosen: ids[0] });
const TOOLBAR = {
  model: picker('450', '650'),
  firmware: picker('4.0'),
  browserKind: 'browser',
  address: '',
  configFiles: [],
  isPinned: false,
  recording: null,
};

describe('the page of the phone panel', function () {
  this.timeout(120_000);
  let stage, page;
  before(async () => (stage = await startStage("import './webview/phone/main';")));
  afterEach(() => page?.close());
  after(() => stage?.close());

  const post = (data) =>
    page.evaluate((data) => void dispatchEvent(new MessageEvent('message', { data })), data);
  const sent = () => page.evaluate(() => window.sent.splice(0));
  const box = (selector) => page.locator(selector).boundingBox();
  const button = (name) => page.getByRole('button', { name, exact: true });
  const focusedKey = () => page.evaluate(() => document.activeElement.dataset.key);
  const expectLcdWidth = (width) => until(async () => assert.equal((await box('#lcd')).width, width));

  async function open({ model = '450', width = 660, height = 676, memory = {} } = {}) {
    const prelude = `
      window.sent = [];
      window.memory = ${JSON.stringify(memory)};
      window.acquireVsCodeApi = () => ({
        postMessage: (message) => sent.push(message),
        getState: () => memory,
        setState: (next) => (memory = next),
      });`;
    page = await stage.open({ width, height, prelude });
    await page.addStyleTag({ content: 'body { font-size: 13px }' });
    const { phone, run } = bench(SITE, { model });
    await run('open /');
    const faceplate = { ...faceplateState(phone), rows: { top: 0, rgba: phone.frame().rgba } };
    await post({ type: 'state', state: { toolbar: TOOLBAR, faceplate, notices: [] } });
    await page.locator('#lcd[style]').waitFor();
    await sent();
  }

  it('doubles the screen of a 450 in half of a laptop, and keeps it and the keys clear of a notice', async () => {
    await open();
    await expectLcdWidth(512);
    const before = await box('.casing');
    await post({ type: 'state', state: { notices: [MISTAKE] } });
    assert.ok(before.y + before.height <= (await box('.notice')).y);
    assert.deepEqual(await box('.casing'), before);
  });

  it('shows only the screen in a narrow pane, unless the user asks for the keys', async () => {
    await open({ width: 340 });
    await expectLcdWidth(256);
    assert.equal(await page.locator('.key:visible').count(), 0);
    await button('Screen only').click();
    assert.ok(await button('Select').isVisible());
    await button('Screen only').click();
    await page.setViewportSize({ width: 660, height: 676 });
    await button('Select').waitFor();
  });

  it('shows only the screen in a short pane', async () => {
    await open({ model: '650', width: 700, height: 400 });
    await expectLcdWidth(320);
    assert.equal(await button('Screen only').getAttribute('aria-pressed'), 'true');
  });

  it('zooms, scrolls to both edges, and remembers the zoom', async () => {
    await open();
    await page.getByLabel('Zoom').selectOption('300%');
    await expectLcdWidth(768);
    assert.ok((await box('.casing')).x >= 0);
    await page.locator('main').evaluate((main) => main.scrollTo(9999, 0));
    const { x, width } = await box('.casing');
    assert.ok(x + width <= 661);
    await page.locator('#lcd').dispatchEvent('wheel', { ctrlKey: true, deltaY: 100 });
    await expectLcdWidth(640);
    const memory = await page.evaluate(() => window.memory);
    await page.close();
    await open({ memory });
    await expectLcdWidth(640);
  });

  it('tells a click that uses the screen from one that inspects it', async () => {
    await open();
    await expectLcdWidth(512);
    const lcd = page.locator('#lcd');
    const position = { x: 21, y: 21 };
    const cursor = () => lcd.evaluate((canvas) => canvas.style.cursor);
    await page.getByText('+click goes to the source').waitFor();
    await lcd.click({ position });
    assert.equal(await cursor(), 'pointer');
    await lcd.click({ position, modifiers: ['ControlOrMeta'] });
    await button('Inspect').click();
    await page.getByText('Inspecting:').waitFor();
    await lcd.click({ position });
    assert.equal(await cursor(), 'crosshair');
    const point = { x: 10, y: 10 };
    assert.deepEqual(
      await sent(),
      ['lcdClick', 'inspect', 'inspect'].map((type) => ({ type, point })),
    );
  });

  it('gives the phone the keyboard when it gets the focus, and after a click on a tool', async () => {
    await open();
    await page.locator('#model').focus();
    await page.evaluate(() => dispatchEvent(new Event('focus')));
    await page.keyboard.press('ArrowDown');
    await button('Pin this page').click();
    await page.keyboard.press('Enter');
    assert.deepEqual(await sent(), [
      { type: 'press', key: 'ArrowDown' },
      { type: 'action', action: 'togglePin' },
      { type: 'press', key: 'Select' },
    ]);
  });

  it('leaves the keyboard in a field when the user comes back to it', async () => {
    await open();
    await page.locator('#address').click();
    await page.evaluate(() => dispatchEvent(new Event('focus')));
    await page.keyboard.type('a');
    assert.deepEqual([await page.locator('#address').inputValue(), await sent()], ['a', []]);
  });

  it('has one tab stop for all keys, which the arrows move among', async () => {
    await open();
    await page.locator('.brow').click();
    await page.keyboard.press('Tab');
    assert.equal(await focusedKey(), 'SoftKey1');
    await page.locator('[data-key=DialPad2]').focus();
    for (const name of ['ArrowDown', 'ArrowRight', 'Enter', 'Tab']) await page.keyboard.press(name);
    assert.deepEqual(await sent(), [{ type: 'press', key: 'DialPad6' }]);
    assert.equal(await page.evaluate(() => document.activeElement.textContent), 'Calls');
    await page.keyboard.press('Shift+Tab');
    assert.equal(await focusedKey(), 'DialPad6');
  });

  it('takes outdated entries out of Traffic', async () => {
    await open();
    const added = ['Rebooted.', '<b>Broken</b>'].map((message, id) => ({ id, time: 0, message }));
    await post({ type: 'traffic', added, removed: [] });
    assert.equal(await page.locator('#traffic-section > summary').textContent(), 'Traffic 2<b>Broken</b>');
    await post({ type: 'traffic', added: [], removed: [1] });
    assert.equal(await page.locator('#traffic-section > summary').textContent(), 'Traffic 1Rebooted.');
    assert.equal(await page.locator('#traffic li').count(), 1);
  });
});
