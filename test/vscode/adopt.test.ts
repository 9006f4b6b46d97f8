import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { answers } from '../../network/app-command';
import { STAFF_APP } from '../support/php-app';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const files = {
  ...STAFF_APP,
  'ann.scenario': 'open /\nfollow Ann\nexpect text Works in Sales\n',
  'picture.scenario': 'open /\nexpect screenshot start\n',
};

describeWorkbench(
  'a PHP app without a project file',
  { files, viewport: { width: 1366, height: 768 } },
  () => {
    const projectOf = ({ workspace }) =>
      JSON.parse(readFileSync(path.join(workspace, 'microbrowser.json'), 'utf8'));
    async function expectScreen(workbench, words) {
      const panel = await workbench.webview('canvas');
      await until(async () => assert.match(await panel.locator('body').textContent(), words));
      return panel;
    }

    it('is offered a set-up, and reaches its live preview with one answer', async function () {
      const { workbench } = this;
      await workbench.notification('pages for Polycom phones');
      await workbench.openFile('index.php');
      await workbench.clickEditorAction('Phone Preview');
      await workbench.quickInput.getByText('Start it with').waitFor();
      await workbench.pick('Start it with php -S');
      await expectScreen(workbench, /Ann[^]*Bo/);
      assert.deepEqual(projectOf(workbench).pages, ['*.php']);
      await workbench.runCommand('Notifications: Clear All Notifications');
    });

    it("leads from the phone's error to the line that prints a broken record", async function () {
      const { workbench } = this;
      workbench.writeFile('staff.csv', 'Ann,Sales\nBo,R & D\n');
      await workbench.runCommand('Open URL in Phone');
      await workbench.answer('Open URL in Phone', `${projectOf(workbench).appUrl}person.php?id=1`);
      const panel = await expectScreen(workbench, /XML Error/);
      await panel
        .getByRole('button', { name: /Source/ })
        .last()
        .click();
      await workbench.editor.and(workbench.page.locator('[data-uri$="/person.php"]')).waitFor();
      await workbench.page.locator('.statusbar-item', { hasText: 'Ln 6, Col 31 (11 selected)' }).waitFor();
    });

    it('plays a scenario on the phone, one step at a time', async function () {
      const { workbench } = this;
      await workbench.openFile('ann.scenario');
      await workbench.clickEditorAction('Play Next Step');
      await expectScreen(workbench, /Ann[^]*Find/);
      await workbench.clickEditorAction('Play Scenario');
      await workbench.notification('played to its end');
      await expectScreen(workbench, /Works in Sales/);
    });

    it('shows the picture of a failed screenshot, and accepts it', async function () {
      const { workbench } = this;
      await workbench.openFile('picture.scenario');
      await workbench.runCommand('Test: Run Tests in Current File');
      await workbench.page.locator('.test-error-content-widget').first().click();
      const accept = workbench.page.locator('a', { hasText: 'Accept the Actual Screen' }).last();
      await accept.waitFor();
      await workbench.page.locator('img[alt="Actual"]').last().waitFor();
      await accept.click();
      await until(() =>
        assert.ok(existsSync(path.join(workbench.workspace, 'screenshots/picture/start.650.png'))),
      );
    });

    it('asks before it runs another command, and ends the server on request', async function () {
      const { workbench } = this;
      const project = projectOf(workbench);
      await workbench.runCommand("Stop the App's Server");
      await until(async () => assert.equal(await answers(project.appUrl), false));
      workbench.writeFile(
        'microbrowser.json',
        JSON.stringify({ ...project, appCommand: 'echo No database; exit 3' }),
      );
      await workbench.openFile('index.php');
      await workbench.clickEditorAction('Phone Preview');
      await workbench.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Run' }).click();
      await workbench.notification('ended with status 3');
      await workbench.page.locator('.view-line', { hasText: /^No\sdatabase/ }).waitFor();
    });
  },
);
