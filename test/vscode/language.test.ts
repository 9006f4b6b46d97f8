import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { until } from '../support/until';
import { languageServers } from './harness/processes';
import { describeWorkbench } from './harness/workbench';

const files = {
  'web.html': '<html><body>\n<p>Tea & cake</p>\n</body></html>\n',
  'app/microbrowser.json': '{\n  "version": 1,\n  "models": ["331"],\n  "pages": ["*.html"]\n}\n',
  'app/menu.html': '<html><body>\n<p>Soup<br>Bread</p>\n</body></html>\n',
};

const serverIds = () => languageServers().map(({ id }) => id);
const statusItem = ({ page }, id) => page.locator(`.statusbar-item[id$="microbrowser-studio.${id}"]:visible`);
const previewButton = ({ page }) =>
  page.locator('.editor-actions').getByRole('button', { name: 'Phone Preview' });
const expectCodes = (workbench, codes) =>
  until(async () =>
    assert.deepEqual(
      (await workbench.problems()).map(({ code }) => code),
      codes,
    ),
  );

describeWorkbench('the language features in the window', { files }, () => {
  it('stay out of sight, with no server, on an ordinary page', async function () {
    await this.workbench.openFile('web.html');
    await this.workbench.runCommand('Microbrowser: Select Target Model');
    await this.workbench.pick('SoundPoint IP 450');
    assert.deepEqual(serverIds(), []);
    assert.equal(await statusItem(this.workbench, 'target').count(), 0);
    assert.equal(await previewButton(this.workbench).count(), 0);
  });

  it('come back with an adopted page after the server is killed', async function () {
    await this.workbench.runCommand('Microbrowser: Treat as Phone Page');
    await expectCodes(this.workbench, ['raw-ampersand']);
    await statusItem(this.workbench, 'target').getByText('450').waitFor();
    await previewButton(this.workbench).waitFor();
    const [server] = serverIds();
    process.kill(server, 'SIGKILL');
    await until(() => assert.ok(serverIds().some((id) => id !== server)));
    await this.workbench.goTo(2);
    await this.workbench.insert('& ');
    await expectCodes(this.workbench, ['raw-ampersand', 'raw-ampersand']);
  });

  it('offer a restart when the server keeps stopping, and come back', async function () {
    const restart = this.workbench.page.getByRole('button', { name: 'Restart', exact: true });
    const killed = new Set();
    await until(async () => {
      for (const server of serverIds().filter((id) => !killed.has(id))) {
        killed.add(server);
        process.kill(server, 'SIGKILL');
      }
      assert.ok(await restart.isVisible());
    });
    await this.workbench.notification('language server keeps stopping');
    await restart.click();
    await this.workbench.goTo(2);
    await this.workbench.insert('& ');
    await expectCodes(this.workbench, ['raw-ampersand', 'raw-ampersand', 'raw-ampersand']);
  });

  it("show the budgets, and change the project's models", async function () {
    await this.workbench.openFile('app/menu.html');
    await statusItem(this.workbench, 'budgets').getByText('4/256 tags').waitFor();
    await statusItem(this.workbench, 'target').getByText('331').click();
    await this.workbench.pick('SoundPoint IP 335');
    await this.workbench.quickInput.getByRole('button', { name: 'OK' }).click();
    await statusItem(this.workbench, 'target').getByText('331, 335').waitFor();
    const project = readFileSync(path.join(this.workbench.workspace, 'app/microbrowser.json'), 'utf8');
    assert.equal(project, files['app/microbrowser.json'].replace('"331"', '"331", "335"'));
  });

  it("open a rule's section from its problem", async function () {
    const { page } = this.workbench;
    await page.locator('.markers-panel a', { hasText: 'raw-ampersand' }).first().click();
    const heading = page
      .frameLocator('iframe.webview:visible')
      .frameLocator('#active-frame')
      .locator('#raw-ampersand');
    await until(async () =>
      assert.ok(Math.abs(await heading.evaluate((h) => h.getBoundingClientRect().top)) < 100),
    );
  });
});
