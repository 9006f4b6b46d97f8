import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

/** Each test goes on from the one before. */
describeWorkbench('the first five minutes', { viewport: { width: 1500, height: 900 } }, () => {
  const read = (workbench, file) => readFileSync(path.join(workbench.workspace, file), 'utf8');
  const phoneShows = (workbench, pattern) =>
    until(async () => {
      const phone = await workbench.webview('canvas#lcd');
      assert.match(await phone.locator('body').ariaSnapshot(), pattern);
    });

  it('lead from the walkthrough in an empty folder to a page beside the chosen phone', async function () {
    const { workbench } = this;
    await workbench.runCommand('Microbrowser: Get Started');
    await workbench.page
      .locator('.getting-started-step .monaco-button', { hasText: 'New Phone App' })
      .click();
    for (const choice of ['hello', 'SoundPoint IP 450', 'Firmware 4.0']) await workbench.pick(choice);
    await phoneShows(workbench, /Good morning/);
    await workbench.notification('Your app is ready');
    await workbench.page.locator('.tab', { hasText: 'SoundPoint IP 450' }).waitFor();
    await workbench.page.locator('.monaco-editor[data-uri$="/index.xhtml"]').waitFor();
    assert.match(read(workbench, 'microbrowser.json'), /"models": \["450"\],\s+"firmware": "4.0"/);
  });

  it('tick off the steps that are done', async function () {
    await this.workbench.runCommand('Microbrowser: Get Started');
    const done = this.workbench.page.locator('.getting-started-step:has(.codicon.complete) .step-title');
    await until(async () =>
      assert.deepEqual(await done.allTextContents(), ['Create an app', 'Edit, and watch the phone']),
    );
  });

  it('keep a second app from replacing the first', async function () {
    const { workbench } = this;
    await workbench.runCommand('Microbrowser: New Phone App');
    for (const choice of ['directory', 'Several common models']) await workbench.pick(choice);
    await workbench.answer('The folder for the app', '');
    await workbench.quickInput.getByText('already has index.xhtml, microbrowser.json').waitFor();
    await workbench.answer('already has', 'staff list');
    await phoneShows(workbench, /Find a person/);
    assert.match(read(workbench, 'index.xhtml'), /Good morning/);
  });
});
