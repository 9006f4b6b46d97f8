import assert from 'node:assert/strict';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const options = {
  files: {
    'page.xhtml': '<html><body><p>Canteen</p></body></html>\n',
    'call.scenario': 'phones 201, 202\ntype 202#\n2: answer\nexpect call Connected\n',
  },
  settings: { 'microbrowser.server.reportPort': 0, 'microbrowser.server.appPort': 0 },
  viewport: { width: 1366, height: 768 },
};

const phoneOf = (workbench) => workbench.webview('canvas#lcd');
const reads = (locator, pattern) => until(async () => assert.match(await locator.ariaSnapshot(), pattern));

describeWorkbench('several simulated phones', options, () => {
  it('show together, and call each other', async function () {
    await this.workbench.openFile('page.xhtml');
    await this.workbench.runCommand('Microbrowser: Open Phone Preview');
    const panel = await phoneOf(this.workbench);
    for (const number of [2, 3]) {
      await this.workbench.runCommand('Microbrowser: Add Simulated Phone');
      await panel.getByRole('region', { name: `Simulated phone ${number}` }).waitFor();
    }
    const [second, third] = [2, 3].map((number) =>
      panel.getByRole('region', { name: `Simulated phone ${number}` }),
    );
    await second.getByRole('button', { name: 'Call 4110' }).click();
    await second.getByRole('button', { name: 'Answer' }).click();
    await reads(panel.locator('main'), /Connected.*4110/s);
    await third.getByLabel('Number to dial').fill('4110');
    await third.getByRole('button', { name: 'Dial' }).click();
    await reads(second, /Incoming call.*4120/s);
  });

  it('each appear in the console, and take its pushes', async function () {
    await this.workbench.runCommand('Microbrowser: Open Phone Console');
    const view = await this.workbench.webview('#timeline');
    await view.locator('#directory label', { hasText: 'Simulated phone 3' }).click();
    await view.locator('#priority').selectOption('critical');
    await view.locator('#draft-data').fill('<h1>For the third</h1>');
    await view.locator('#send').click();
    const third = (await phoneOf(this.workbench)).getByRole('region', { name: 'Simulated phone 3' });
    await reads(third, /For the third/);
    await third.getByRole('button', { name: 'Remove' }).click();
    await until(async () => assert.equal(await view.locator('#directory label').count(), 2));
  });

  it('play a scenario that names them', async function () {
    await this.workbench.openFile('call.scenario');
    await this.workbench.runCommand('Microbrowser: Play Scenario');
    await this.workbench.notification('has played to its end');
    await reads((await phoneOf(this.workbench)).locator('#neighbours'), /Connected.*201/s);
  });
});
