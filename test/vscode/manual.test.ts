import assert from 'node:assert/strict';
import { displayName } from '../../package.json';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

/** The content of the visible webview that has this heading. These webviews belong to VS Code, not to the extension. */
const pageWithHeading = ({ page }, name) =>
  until(async () => {
    const content = page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
    assert.ok(await content.getByRole('heading', { name, exact: true }).first().isVisible(), name);
    return content;
  });

async function assertPicturesShow(content) {
  await until(async () => {
    const widths = await content.locator('img').evaluateAll((all) => all.map((img) => img.naturalWidth));
    assert.ok(widths.length > 0 && !widths.includes(0), `The pictures have the widths [${widths}].`);
  });
}

/** Each test goes on from the one before. */
describeWorkbench('reading about the installed extension, offline', {}, () => {
  it('starts at a page in the Extensions view that names the manual and has nothing broken', async function () {
    const { workbench } = this;
    await workbench.page.locator('.activitybar .codicon-extensions-view-icon').click();
    await workbench.page.locator('.extension-list-item .name', { hasText: displayName }).first().click();
    const content = await pageWithHeading(workbench, 'What it does');
    assert.match(await content.locator('body').innerText(), /Microbrowser: Open Manual/);
    assert.equal(await content.locator('img, a[href]:not([href^="#"], [href^="https:"])').count(), 0);
  });

  it('opens the manual with its pictures', async function () {
    await this.workbench.runCommand('View: Close All Editors');
    await this.workbench.runCommand('Microbrowser: Open Manual');
    await assertPicturesShow(await pageWithHeading(this.workbench, displayName));
  });

  it('follows a link to a page, which has its pictures too', async function () {
    const contents = await pageWithHeading(this.workbench, displayName);
    await contents.locator('a[data-href="docs/emulator.md"]').first().click();
    await this.workbench.page.locator('.tab', { hasText: 'emulator.md' }).waitFor();
    await assertPicturesShow(await pageWithHeading(this.workbench, 'All models at once'));
  });
});
