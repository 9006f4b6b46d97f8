import assert from 'node:assert/strict';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const MENU = [
  '\ufeff<html><body>',
  '<p>Soup of the day</p>',
  ...Array.from({ length: 12 }, (_, index) => `<p>Dish ${index + 1}</p>`),
  '<p>Pudding</p>',
  '<softkey index="1" label="Directory" action="SoftKey:Home"/>',
  '<softkey index="4" label="Order" action="SoftKey:Refresh"/>',
  '</body></html>',
].join('\r\n');

const files = { 'menu.xhtml': MENU, 'microbrowser.json': '{ "version": 1, "models": ["650", "331"] }' };

const expectLabel = (canvas, pattern) =>
  until(async () => assert.match(await canvas.getAttribute('aria-label'), pattern));

async function card(workbench, model) {
  return (await workbench.webview('figure')).locator('figure', { hasText: model });
}

describeWorkbench('all models, and the link to the source', { files }, () => {
  it('draws every screen as the user types, and says what is cut off', async function () {
    const { workbench } = this;
    await workbench.openFile('menu.xhtml');
    await workbench.runCommand('Preview on All Models');
    const gallery = await workbench.webview('figure');
    assert.equal(await gallery.locator('figure').count(), 10);
    assert.deepEqual(await gallery.locator('button.target').allInnerTexts(), ['★ 650', '★ 331']);
    assert.match(await gallery.locator('figure').first().innerText(), /^★ 650/);
    assert.match(await (await card(workbench, '331')).innerText(), /Takes 7 screens[^]*Behind More: Order/);

    await workbench.goTo(2, 4);
    await workbench.insert('Hot ');
    await expectLabel((await card(workbench, '670')).locator('canvas'), /^Hot Soup of the day/);
  });

  it('has switches for the whole page and the idle display, which outlast a reload', async function () {
    const { workbench } = this;
    const gallery = await workbench.webview('figure');
    await gallery.getByLabel('Whole page').check();
    await expectLabel((await card(workbench, '331')).locator('canvas'), /Pudding/);
    await gallery.getByLabel('Idle display').check();
    await (await card(workbench, '331')).getByText('below the idle window').waitFor();

    await Promise.all([
      workbench.page.waitForEvent('load'),
      workbench.runCommand('Developer: Reload Window'),
    ]);
    await (await card(workbench, '331')).getByText('below the idle window').waitFor();
    await (await workbench.webview('figure')).getByLabel('Idle display').uncheck();
    await (await card(workbench, '331')).getByText('Takes').waitFor();
  });

  it('opens a model on the phone', async function () {
    const gallery = await this.workbench.webview('figure');
    await gallery.getByRole('button', { name: 'IP 670' }).click();
    const phone = await this.workbench.webview('canvas#lcd');
    await until(async () => assert.equal(await phone.locator('select#model').inputValue(), '670'));
  });

  it('selects the source of a click with the modifier key, and scrolls to the cursor', async function () {
    const { workbench } = this;
    const phone = await workbench.webview('canvas#lcd');
    const lcd = phone.locator('canvas#lcd');
    const expectSelection = async (x, y, status) => {
      const scale = (await lcd.boundingBox()).width / 320;
      await lcd.click({ position: { x: x * scale, y: y * scale }, modifiers: ['ControlOrMeta'] });
      await workbench.runCommand('View: Focus First Editor Group');
      await workbench.page.locator('.statusbar-item', { hasText: status }).waitFor();
    };
    await phone
      .getByText('Hot Soup')
      .or(lcd.and(phone.getByLabel('Hot Soup')))
      .first()
      .waitFor({ state: 'attached' });
    await expectSelection(5, 8, 'Ln 2, Col 7 (3 selected)');
    await expectSelection(30, 148, 'Ln 16, Col 61 (60 selected)');

    await workbench.goTo(15, 6);
    await phone.locator('.highlights > div').first().waitFor();
    await expectSelection(5, 128, 'Ln 15, Col 11 (7 selected)');
  });
});
