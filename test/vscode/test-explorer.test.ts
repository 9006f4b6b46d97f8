import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { useServers } from '../network/fixtures';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const files = {
  'index.xhtml': '<html><body>Soup</body></html>',
  'look.scenario': 'models 650, 331\nopen index.xhtml\nexpect screenshot start\n',
};

describeWorkbench('the Test Explorer', { files }, () => {
  const servers = useServers();
  const rowOf = ({ page }, name) => page.locator('.test-explorer .monaco-list-row', { hasText: name });
  const untilState = (row, state) => row.locator(`.codicon-testing-${state}-icon`).waitFor();

  async function run(row) {
    await row.hover();
    await row.getByRole('button', { name: 'Run Test' }).click();
  }

  before(function () {
    return this.workbench.runCommand('Testing: Focus on Test Explorer View');
  });

  it('stores the missing screenshots of each model with Update Screenshots', async function () {
    const { workbench } = this;
    const row = rowOf(workbench, 'look.scenario');
    const stored = () => readdirSync(path.join(workbench.workspace, 'screenshots/look')).sort();
    await run(row);
    await untilState(row, 'failed');
    await until(() => assert.deepEqual(stored(), ['start.331.actual.png', 'start.650.actual.png']));

    await row.click({ button: 'right' });
    await until(async () => {
      await workbench.page.getByRole('menuitem', { name: 'Execute Using Profile' }).click({ timeout: 1000 });
      await workbench.quickInput.waitFor({ timeout: 1000 });
    });
    await workbench.pick('Update Screenshots');
    await until(() => assert.deepEqual(stored(), ['start.331.png', 'start.650.png']));
    await untilState(row, 'passed');
  });

  it('drops the request under way when a run is cancelled, skips the other models, and runs again', async function () {
    const { workbench } = this;
    let isHanging = true;
    let isDropped = false;
    const { url, requests } = await servers.http((response) => {
      if (isHanging) response.on('close', () => (isDropped = true));
      else response.end('<html>Ready</html>');
    });
    workbench.writeFile('slow.scenario', `models 650, 331\nopen ${url}/\nexpect text Ready\n`);
    const row = rowOf(workbench, 'slow.scenario');
    await run(row);
    await until(() => assert.equal(requests.length, 1));
    await workbench.page.getByRole('button', { name: 'Cancel Test Run' }).first().click();
    await until(() => assert.ok(isDropped));
    // A request that had run into its time-out would have failed the test.
    await row.locator('.codicon-testing-skipped-icon, .codicon-testing-unset-icon').waitFor();
    assert.equal(requests.length, 1);

    isHanging = false;
    await run(row);
    await untilState(row, 'passed');
  });
});
