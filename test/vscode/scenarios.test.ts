import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const copyOf = path.join(__dirname, '../../examples/directory');

describeWorkbench('scenarios', { copyOf }, () => {
  it('records one, runs it in the Test Explorer, and shows a failure at its line', async function () {
    const { workbench } = this;
    const { page } = workbench;
    await workbench.openFile('index.xhtml');
    await workbench.runCommand('Open Phone Preview');
    const phone = await workbench.webview('#address');
    const lastStep = (text) => phone.locator('#last-step', { hasText: text }).waitFor();
    await phone.getByLabel('Record scenario').click();
    await lastStep('expect text Find a person');
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Select'])
      await phone.locator(`[data-key="${key}"]`).first().click();
    await lastStep('expect text People');
    await phone.getByText('Add Screenshot').click();
    await lastStep('expect screenshot');
    await phone.getByText('Stop and Save').click();

    await page.locator('.tab.active', { hasText: 'index.scenario' }).waitFor();
    const lines = readFileSync(path.join(workbench.workspace, 'index.scenario'), 'utf8').split('\n');
    assert.deepEqual(lines.slice(4, -1), [
      'open index.xhtml',
      'expect text Find a person',
      'follow Sales',
      'expect text People',
      'expect screenshot screen-1',
    ]);
    await page.locator('.testing-run-glyph').first().click();
    await page.locator('.testing-run-glyph.codicon-testing-passed-icon').waitFor();

    await workbench.goTo(8, 13);
    await workbench.insert('No ');
    await workbench.runCommand('Test: Run Tests in Current File');
    await page.getByText('Expected the text "No People"').first().waitFor();
    await until(async () => {
      const marked = page.locator('.view-line', { hasText: /expect.text.No.People/ }).first();
      const [line, message] = await Promise.all([
        marked.boundingBox(),
        page.locator('.test-error-content-widget').first().boundingBox(),
      ]);
      assert.ok(Math.abs(line.y - message.y) < line.height / 2);
    });
  });
});
