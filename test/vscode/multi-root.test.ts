import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const page = (text) => `<html><body><p>${text}</p><a href="Key:Redial">Again</a></body></html>`;
const folders = ['old', 'new'].map((name) => ({ path: name }));
const files = {
  'both.code-workspace': JSON.stringify({ folders }),
  'old/microbrowser.json': JSON.stringify({ version: 1, models: ['331'], firmware: '3.1' }),
  'old/index.xhtml': page('Old app'),
  'old/start.scenario': 'open index.xhtml\nexpect text Old app\n',
  'new/.vscode/settings.json': JSON.stringify({
    'microbrowser.model': '450',
    'microbrowser.firmware': '4.0',
  }),
  'new/menu.xhtml': page('New app & more'),
  'new/other.xhtml': page('Other page'),
  'new/start.scenario': 'open other.xhtml\nexpect text Other page\n',
};

describeWorkbench('a multi-root workspace', { files }, () => {
  const target = ({ page }, text) => page.locator('.statusbar-item', { hasText: text });

  before(async function () {
    const { page, workspace } = this.workbench;
    const query = `?workspace=${encodeURIComponent(path.join(workspace, 'both.code-workspace'))}`;
    await page.goto(new URL(query, page.url()).href);
    await page.locator('.monaco-workbench[class*="-themes-"] .explorer-folders-view').waitFor();
  });

  it("checks each folder for its own phones, from its project file or the folder's settings", async function () {
    const { workbench } = this;
    await workbench.openFile('old/index.xhtml');
    await target(workbench, '331 · 3.1').waitFor();
    await workbench.openFile('new/menu.xhtml');
    await target(workbench, '450 · 4.0').waitFor();
    await until(async () =>
      assert.deepEqual((await workbench.problems()).map(({ code }) => code).sort(), [
        'raw-ampersand',
        'uri-firmware',
      ]),
    );
  });

  it('stores a chosen model with the folder of the file', async function () {
    const { workbench } = this;
    await workbench.openFile('new/other.xhtml');
    await target(workbench, '450 · 4.0').click();
    await workbench.pick('SoundPoint IP 670');
    await target(workbench, '670 · 4.0').waitFor();
    const settings = readFileSync(path.join(workbench.workspace, 'new/.vscode/settings.json'), 'utf8');
    assert.equal(JSON.parse(settings)['microbrowser.model'], '670');
  });

  it("previews on the folder's model, and follows the editor into the other folder", async function () {
    const { workbench } = this;
    await workbench.openFile('new/other.xhtml');
    await workbench.runCommand('Microbrowser: Open Phone Preview');
    const phone = await workbench.webview('select#model');
    const shows = (text) => until(async () => assert.match(await phone.locator('body').textContent(), text));
    await shows(/Other page/);
    assert.equal(await phone.locator('select#model').inputValue(), '670');
    await workbench.openFile('old/index.xhtml');
    await shows(/Old app/);
  });

  it('runs the scenarios of both folders, which have the same name', async function () {
    const { workbench } = this;
    await workbench.runCommand('Testing: Focus on Test Explorer View');
    const rows = workbench.page.locator('.test-explorer .monaco-list-row', { hasText: 'start.scenario' });
    await until(async () => assert.equal(await rows.count(), 2));
    await workbench.runCommand('Test: Run All Tests');
    await until(async () => assert.equal(await rows.locator('.codicon-testing-passed-icon').count(), 2));
  });
});
