import assert from 'node:assert/strict';
import { SIMULATOR_LOGIN } from '../../core/config/settings';
import { useServers } from '../network/fixtures';
import { Fleet } from '../support/fleet';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const { user, password } = SIMULATOR_LOGIN;
const settings = { 'window.dialogStyle': 'custom' };
const files = {
  'menu.xhtml': '<html><body>\n<p>Soup</p>\n<p>Cake</p>\n</body></html>',
  'today.php': '<html><body>\n<p><?= $dish ?></p>\n</body></html>',
  'dial.xml': '<PolycomIPPhone><URL priority="critical">/dial.spipx</URL></PolycomIPPhone>',
};

describeWorkbench('Push to Phone', { files, settings }, () => {
  const servers = useServers();
  const fleet = new Fleet();
  after(() => fleet.close());

  const writeProject = (workbench, project) =>
    workbench.writeFile('microbrowser.json', JSON.stringify({ version: 1, ...project }));

  async function pushTo(workbench, recipient) {
    await workbench.runCommand('Notifications: Clear All Notifications');
    await workbench.runCommand('Microbrowser: Push to Phone');
    await workbench.pick(recipient);
  }

  async function selectLine(workbench, file, line) {
    await workbench.openFile(file);
    await workbench.goTo(line);
    await workbench.press('Shift+End');
  }

  it('sends only the selection', async function () {
    const { workbench } = this;
    const { address, pushes } = await fleet.live();
    writeProject(workbench, { phones: { lobby: { address, user } } });
    await selectLine(workbench, 'menu.xhtml', 3);
    await pushTo(workbench, 'lobby');
    await workbench.answer('Password', password);
    await workbench.notification('Delivered');
    assert.deepEqual(
      pushes.map(({ kind, priority, content }) => [kind, priority, content]),
      [['data', 'critical', '<p>Cake</p>']],
    );
  });

  it("refuses a selection of template code, and a template without the project's appUrl", async function () {
    const { workbench } = this;
    await selectLine(workbench, 'today.php', 2);
    await pushTo(workbench, 'lobby');
    await workbench.notification('The selection holds template code');
    await workbench.goTo(1);
    await pushTo(workbench, 'lobby');
    await workbench.notification('A template has to run on your server');
  });

  it("has the simulated phone fetch a template from the user's server", async function () {
    const { workbench } = this;
    const { url, requests } = await servers.http((response) => response.end('<html>Lentil stew</html>'));
    writeProject(workbench, { appUrl: `${url}/app/` });
    await workbench.openFile('today.php');
    await pushTo(workbench, 'Simulated phone');
    const phone = await workbench.webview('select#model');
    await until(async () => assert.match(await phone.locator('body').textContent(), /Lentil stew/));
    assert.deepEqual(new Set(requests.map((request) => request.url)), new Set(['/app/today.php']));
  });

  it('reaches a group with one password, counts its dead phone, and asks before it may dial', async function () {
    const { workbench } = this;
    const members = {
      a: await fleet.live(),
      b: await fleet.live({ firmware: '4.0' }),
      c: await fleet.dead(),
    };
    const phones = Object.entries(members).map(([name, { address }]) => [name, { address, user }]);
    writeProject(workbench, { phones: Object.fromEntries(phones), groups: { floor: ['a', 'b', 'c'] } });
    await selectLine(workbench, 'menu.xhtml', 2);
    await pushTo(workbench, 'floor');
    await workbench.answer('Password', password);
    await workbench.notification('Delivered to 2 of 3 phones');

    await workbench.openFile('dial.xml');
    await pushTo(workbench, 'floor');
    const dialog = workbench.page.locator('.monaco-dialog-box', {
      hasText: 'may dial or press keys on floor',
    });
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await selectLine(workbench, 'menu.xhtml', 3);
    await pushTo(workbench, 'floor');
    await workbench.notification('Delivered to 2 of 3 phones');
    for (const { pushes } of [members.a, members.b]) {
      assert.deepEqual(
        pushes.map(({ content }) => content),
        ['<p>Soup</p>', '<p>Cake</p>'],
      );
    }
  });
});
