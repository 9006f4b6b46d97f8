import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/paths';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const PAGE = '<html><body>\n<p>Tea</p>\n<img src="logo.bmp" alt=""/>\n</body></html>\n';
const files = { 'page.xhtml': PAGE, 'microbrowser.json': '{ "version": 1, "pages": ["*.xhtml"] }' };

describeWorkbench('typing beside the preview', { files }, () => {
  let workbench, panel;
  const textOf = (selector) => panel.locator(selector).first().textContent();
  const expectScreen = (pattern) => until(async () => assert.match(await textOf('.faceplate'), pattern));

  before(async function () {
    ({ workbench } = this);
    await workbench.openFile('page.xhtml');
    await workbench.clickEditorAction('Open Phone Preview');
    panel = await workbench.webview('canvas#lcd');
    await expectScreen(/Tea/);
    await workbench.openFile('page.xhtml');
    await workbench.goTo(2, 7);
  });

  it('shows the very first key, and its exact size in the status bar', async () => {
    await workbench.insert('s');
    await expectScreen(/Teas/);
    const budgets = workbench.page.locator('.statusbar-item[id$=".budgets"]');
    const size = new RegExp(`: ${PAGE.length + 1} of`);
    await until(async () => assert.match(await budgets.getAttribute('aria-label'), size));
  });

  it('keeps in Traffic, and counts, only the problems of the last version', async () => {
    const expectTraffic = (pattern) =>
      until(async () =>
        assert.match((await panel.locator('#traffic li span').allTextContents()).join('\n'), pattern),
      );
    await workbench.insert('!');
    await expectScreen(/Teas!/);
    await expectTraffic(/^Left out the image.*$/);
    await workbench.insert('&');
    await panel.getByRole('button', { name: 'Show received source (1 problem)' }).waitFor();
    await expectTraffic(/^page.xhtml is not well-formed.*$/);
    await workbench.press('Backspace');
    await expectTraffic(/^Left out the image.*$/);
    await panel.getByRole('button', { name: 'Show received source', exact: true }).waitFor();
  });

  it('finds an image that appears between two keys', async () => {
    await workbench.insert('1');
    await expectScreen(/Teas!1/);
    assert.match(await textOf('#notices'), /logo.bmp: there is no such file/);
    workbench.writeFile('logo.bmp', readFileSync(path.join(ROOT, 'examples', 'idle', 'skyline.bmp')));
    await until(async () => {
      await workbench.type('2');
      await workbench.press('Backspace');
      assert.equal(await textOf('#notices'), '');
    });
  });

  it('goes back to what was saved, and not to what the file held before', async () => {
    await workbench.insert('3');
    await expectScreen(/Teas!13/);
    await workbench.press('ControlOrMeta+s');
    await workbench.page.locator('.tab.dirty').waitFor({ state: 'hidden' });
    await workbench.insert('4');
    await expectScreen(/Teas!134/);
    await workbench.press('ControlOrMeta+z');
    await expectScreen(/Teas!13(?!4)/);
  });
});
