import assert from 'node:assert/strict';
import { until } from '../support/until';
import { DIRECTORY, entry, openConsole, phone, startConsole } from './console-host';

const MARKUP = '<img src=x><b>bold</b>';
const review = (problems = []) => ({
  type: 'review',
  review: {
    checkedFor: '650',
    priorities: ['normal', 'critical'],
    size: { bytes: 1030, limit: 1024 },
    problems,
  },
});
const entries = (from, count, more = {}) => ({
  type: 'timeline',
  entries: Array.from({ length: count }, (_, n) => entry(from + n, more)),
  replace: false,
});
const result = (name, state, mayHaveArrived = false) => ({
  phone: name,
  name,
  state,
  message: '',
  mayHaveArrived,
});

describe('console page', function () {
  this.timeout(120_000);
  let stage, page, post, sent, button;
  const open = async (options = {}) => ({ page, post, sent, button } = await openConsole(stage, options));
  const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.value);
  before(async () => (stage = await startConsole()));
  beforeEach(() => open());
  afterEach(() => page?.close());
  after(() => stage?.close());

  it('keeps the caret through updates, and sends on Ctrl+Enter', async () => {
    await page.fill('#draft-data', 'ac');
    await page.keyboard.press('ArrowLeft');
    await post(review());
    await post({ type: 'directory', directory: DIRECTORY });
    await page.keyboard.type('b');
    await page.keyboard.press('Control+Enter');
    const draft = { kind: 'data', priority: 'normal', text: 'abc' };
    assert.deepEqual(await sent('push'), [{ type: 'push', to: 'simulated', draft }]);
    assert.equal(await page.textContent('#size'), '1030 of 1024 bytes, 6 too many');
  });

  it('sends nothing blank, and nothing while a push is under way', async () => {
    await page.press('#draft-data', 'Control+Enter');
    await page.fill('#draft-data', 'Hello');
    await post({ type: 'delivery', delivery: { to: 'a', running: true, rows: [result('a', 'waiting')] } });
    await page.press('#draft-data', 'Control+Enter');
    assert.deepEqual(await sent('push'), []);
  });

  it('scrolls to the result of a push that is over at once', async () => {
    await page.setViewportSize({ width: 320, height: 400 });
    await page.fill('#draft-data', 'Hello');
    await page.keyboard.press('Control+Enter');
    await post({ type: 'delivery', delivery: { to: 'a', running: false, rows: [result('a', 'delivered')] } });
    const { y, height } = await page.locator('#delivery li').boundingBox();
    assert.ok(y > 0 && y + height <= 400, `The row is at ${y}`);
  });

  it('selects the text of a problem', async () => {
    await page.fill('#draft-data', 'one two three');
    await post(review([{ severity: 'error', message: 'Wrong', start: 4, end: 7 }]));
    await button('error: Wrong').click();
    await page.keyboard.type('2');
    assert.equal(await page.inputValue('#draft-data'), 'one 2 three');
  });

  it('brings back the draft and its recipient after a reload', async () => {
    await post(review());
    await page.check('#directory [value=floor]');
    await button('URI').click();
    await page.fill('#draft-uri', 'Key:Line1');
    await page.selectOption('#priority', 'critical');
    const state = await page.evaluate(() => window.state);
    await page.close();
    await open({ state });
    const draft = { kind: 'uri', priority: 'critical', text: 'Key:Line1' };
    assert.deepEqual(await sent('draft'), [{ type: 'draft', to: 'floor', draft }]);
  });

  it('filters 500 phones, and keeps the focus on one that changes', async () => {
    await page.fill('#directory-filter', 'DESK-49');
    assert.equal(await page.locator('#directory label').count(), 11);
    await page.check('#directory [value=desk-49]');
    await page.keyboard.press('ArrowDown');
    const phones = DIRECTORY.phones.map((row) => ({ ...row, status: { state: 'good', message: 'Fine' } }));
    await post({ type: 'directory', directory: { ...DIRECTORY, phones } });
    assert.equal(await focused(), 'desk-490');
    assert.equal(await page.textContent('h1'), 'desk-490');
  });

  it('keeps a refused form open with what was typed', async () => {
    await button('Add phone').click();
    await page.keyboard.type('Lobby');
    await page.keyboard.press('Tab');
    await page.keyboard.type('10.0.5');
    await page.keyboard.press('Enter');
    await post({ type: 'notSaved', message: 'Not an address' });
    assert.deepEqual((await sent('savePhone'))[0].form, {
      name: 'Lobby',
      address: '10.0.5',
      user: '',
      pollUser: '',
    });
    assert.equal(await page.getByRole('alert').textContent(), 'Not an address');
    assert.equal(await page.getByLabel('Address').inputValue(), '10.0.5');
    await post({ type: 'saved', id: 'desk-3' });
    assert.equal(await page.locator('dialog[open]').count(), 0);
    assert.equal(await page.textContent('h1'), 'desk-3');
  });

  it('adds the filtered phones to a group and keeps its other members', async () => {
    await page.check('#directory [value=floor]');
    await button('Edit').click();
    await page.fill('#member-filter', 'desk-499');
    await button('All').click();
    await button('Save').click();
    assert.deepEqual((await sent('saveGroup'))[0].form.members, ['desk-0', 'desk-1', 'desk-499']);
  });

  it('lists failures first and marks those that may have arrived', async () => {
    const rows = [result('a', 'delivered', true), result('b', 'failed', true), result('c', 'failed')];
    await post({ type: 'delivery', delivery: { to: 'Floor', running: false, rows } });
    assert.equal(await page.textContent('#delivery-summary'), '1 delivered, 2 failed');
    assert.deepEqual(await page.locator('#delivery li').allTextContents(), [
      'b, failed:May have arrived ',
      'c, failed:',
      'a, delivered:',
    ]);
    await page.click('#retry');
    assert.equal((await sent('retry')).length, 1);
  });

  it('reaches the polls by keyboard and asks for a repeating one', async () => {
    await page.press('#tab-push', 'ArrowRight');
    assert.equal(await focused(), 'tab-poll');
    await page.selectOption('#poll-repeat', '5');
    await page.click('#poll-device');
    assert.deepEqual(await sent('poll'), [
      { type: 'poll', phone: 'simulated', kind: 'device', everySeconds: 5 },
    ]);
  });

  it('bounds the timeline, and holds an open entry still while older ones leave', async () => {
    await post(entries(0, 2000));
    const row = page.getByText('Entry 1999');
    await row.click();
    await page.getByText('Body 1999').waitFor();
    const { y } = await row.boundingBox();
    await post(entries(2000, 100));
    assert.equal(await page.locator('#timeline li').count(), 2000);
    assert.equal((await row.boundingBox()).y, y);
    await button('Jump to latest').click();
    await post(entries(2100, 50));
    await until(async () => assert.ok((await page.getByText('Entry 2149').boundingBox()).y < 700));
  });

  it('filters the timeline by kind and by the text of its details', async () => {
    await page.selectOption('#timeline-view', 'event');
    await post(entries(0, 3));
    await post(entries(3, 2, { kind: 'event' }));
    assert.equal(await page.locator('#timeline li:visible').count(), 2);
    await page.fill('#timeline-filter', 'body 4');
    assert.equal(await page.locator('#timeline li:visible').count(), 1);
  });

  it('keeps markup as text, and long words inside 320 pixels', async () => {
    const text = MARKUP + 'x'.repeat(200);
    const status = { state: 'bad', message: text };
    const tables = [{ title: text, rows: [[text, text]] }];
    const draft = { kind: 'data', priority: 'normal', text };
    await page.setViewportSize({ width: 320, height: 700 });
    await post({
      type: 'directory',
      directory: { phones: [phone(text, { status })], groups: [], problems: [text] },
    });
    await post({ type: 'history', rows: [{ id: '1', time: 0, to: text, draft, status }] });
    await post({
      type: 'poll',
      poll: { phone: text, kind: 'call', status, answer: { time: 0, tables, xml: text } },
    });
    await post({ type: 'delivery', delivery: { to: text, running: false, rows: [result(text, 'failed')] } });
    await post(entries(0, 1, { summary: text, raw: text, tables }));
    await page.click('#timeline summary');
    for (const tab of ['push', 'poll', 'history']) {
      await page.click(`#tab-${tab}`);
      assert.ok((await page.innerText(`#panel-${tab}`)).includes(MARKUP), tab);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320, tab);
    }
    assert.equal(await page.locator('img, b').count(), 0);
  });
});
