import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { SIMULATOR_LOGIN } from '../../core/config/settings';
import { peekFingerprint } from '../../network/remote/pinning';
import { toolPath } from '../../scripts/lib/tools';
import { until } from '../support/until';
import { Fleet } from '../support/fleet';
import { describeWorkbench } from './harness/workbench';

const options = {
  files: { 'page.html': '<html><body><p>Canteen</p></body></html>\n' },
  settings: { 'microbrowser.server.reportPort': 0, 'microbrowser.server.appPort': 0 },
  viewport: { width: 1700, height: 1000 },
};

const phoneOf = (workbench) => workbench.webview('canvas#lcd');
const consoleOf = (workbench) => workbench.webview('#timeline');
const matches = (locator, pattern) => until(async () => assert.match(await locator.innerText(), pattern));

async function choose(view, name) {
  await view.locator('#directory label', { hasText: name }).first().click();
}

async function giveLogin(view, { user, password }) {
  const form = view.locator('#login');
  if (user) await form.getByLabel('User name').fill(user);
  await form.getByLabel('Password', { exact: true }).fill(password);
  await form.getByRole('button', { name: 'Log in' }).click();
}

/** Each test goes on from the one before. */
describeWorkbench('the console', options, () => {
  const fleet = new Fleet();
  after(() => fleet.close());

  it('shows on the emulated phone what its own curl command pushes', async function () {
    await this.workbench.openFile('page.html');
    await this.workbench.runCommand('Microbrowser: Open Phone Preview');
    const phone = await phoneOf(this.workbench);
    await phone.locator('#access-section summary').click();
    const words = (await phone.locator('#curl').innerText()).match(/"[^"]*"|\S+/g);
    await phone.getByRole('button', { name: 'Open Console' }).click();
    const view = await consoleOf(this.workbench);

    const args = words.slice(1).map((word) => word.replace(/^"|"$/g, ''));
    await promisify(execFile)(await toolPath('curl'), ['--noproxy', '*', '--fail', ...args]);
    await until(async () => assert.match(await phone.locator('body').ariaSnapshot(), /Hello from curl/));
    await matches(view.locator('#timeline'), /POST \/push: 200/);
  });

  it('shows a simulated call in the timeline and in a poll', async function () {
    const phone = await phoneOf(this.workbench);
    const view = await consoleOf(this.workbench);
    await phone.locator('#calls-section summary').click();
    await phone.getByRole('button', { name: 'Ring', exact: true }).click();
    await matches(view.locator('#timeline'), /Incoming call: Test Caller \(5550142\)/);
    await view.locator('#tab-poll').click();
    await view.locator('#poll-call').click();
    await matches(view.locator('#poll-answer'), /Offering[^]*Test Caller|Test Caller[^]*Offering/);
    await matches(view.locator('#poll-status'), /posted/);
  });

  it("keeps the phone's address through a reboot and a change of model", async function () {
    const phone = await phoneOf(this.workbench);
    const address = await phone.locator('#phone-address').innerText();
    await phone.getByRole('button', { name: 'Reboot phone' }).click();
    await phone.locator('select#model').selectOption('450');
    const view = await consoleOf(this.workbench);
    await view.locator('#poll-device').click();
    await matches(view.locator('#poll-answer'), /SoundPoint IP 450/);
    assert.equal(await phone.locator('#phone-address').innerText(), address);
  });

  it('runs a URI list on firmware that takes one only from a URL', async function () {
    const view = await consoleOf(this.workbench);
    await view.locator('#tab-push').click();
    await view.getByRole('button', { name: 'URI', exact: true }).click();
    await view.locator('#draft-uri').fill('Tel:5550199');
    await view.locator('#send').click();
    await matches(view.locator('#timeline'), /Outgoing call.*5550199/);
  });

  it('saves a phone, trusts its certificate on request, and learns its model', async function () {
    const { address } = await fleet.live({ model: '335', firmware: '4.0', securePort: 0 });
    const view = await consoleOf(this.workbench);
    await view.getByRole('button', { name: 'Add phone' }).click();
    const form = view.locator('dialog[open]');
    await form.getByLabel('Name', { exact: true }).fill('Lobby');
    await form.getByLabel('Address').fill(address);
    await form.getByRole('button', { name: 'Save' }).click();
    await matches(view.locator('main'), /Lobby/);
    await view.getByRole('button', { name: 'Test connection' }).click();
    await giveLogin(view, SIMULATOR_LOGIN);
    const dialog = this.workbench.page.locator('.monaco-dialog-box');
    await matches(dialog, new RegExp(await peekFingerprint(address)));
    await dialog.getByRole('button', { name: 'Trust for This Phone' }).click();
    await matches(view.locator('main'), /SoundPoint IP 335[^]*4\.0/);
  });

  it('tests a login in its form, keeps the user name, and offers the login for polls', async function () {
    const { address } = await fleet.live({ firmware: '4.0' });
    const view = await consoleOf(this.workbench);
    await view.getByRole('button', { name: 'Add phone' }).click();
    await view.locator('dialog[open]').getByLabel('Address').fill(address);
    await view.locator('dialog[open]').getByRole('button', { name: 'Save' }).click();
    await matches(view.locator('#recipient'), new RegExp(address));
    await view.getByRole('button', { name: 'Test connection' }).click();
    const form = view.locator('#login');
    await form.getByLabel('Use it for polls too').uncheck();
    await giveLogin(view, { user: SIMULATOR_LOGIN.user, password: 'mistyped' });
    await matches(form, /refused the test with 401/);
    await giveLogin(view, { password: SIMULATOR_LOGIN.password });
    await form.getByRole('button', { name: 'Use the push login' }).click();
    await matches(view.locator('#recipient'), /firmware 4\.0[^]*accepts the push login/);
    await view.locator('#tab-poll').click();
    assert.equal(await view.locator('#poll-answer').isVisible(), false);
    await choose(view, 'Simulated phone');
    await matches(view.locator('#poll-answer'), /SoundPoint IP 450/);
    await view.locator('#tab-push').click();
  });

  it('reports each of 500 phones, of which 50 are dead or hanging, and asks for one password', async function () {
    const members = [];
    for (let index = 0; index < 500; index++) {
      const kind = index % 10 > 0 ? 'live' : index % 20 > 0 ? 'dead' : 'hanging';
      members.push({ name: `desk-${index}`, kind, ...(await fleet[kind]()) });
    }
    const phones = Object.fromEntries(members.map(({ name, address }) => [name, { address, user: 'Push' }]));
    const project = { version: 1, phones, groups: { everyone: Object.keys(phones) } };
    this.workbench.writeFile('microbrowser.json', JSON.stringify(project));
    const view = await consoleOf(this.workbench);
    await choose(view, 'everyone');
    await view.getByRole('button', { name: 'Data', exact: true }).click();
    await view.locator('#draft-data').fill('<h1>Fire drill</h1>');
    await view.locator('#send').click();
    await matches(view.locator('#login'), /500 phones/);
    await giveLogin(view, { password: SIMULATOR_LOGIN.password });
    await matches(view.locator('#delivery-summary'), /^450 delivered, 50 failed$/);

    const rows = await view
      .locator('#delivery li')
      .evaluateAll((items) => items.map((item) => [/desk-\d+/.exec(item.textContent)[0], item.textContent]));
    const expected = { live: /Delivered to/, dead: /failed.*refused/i, hanging: /failed.*did not answer/ };
    const texts = new Map(rows);
    assert.equal(rows.length, 500);
    for (const { name, kind, address, pushes } of members) {
      assert.match(texts.get(name), expected[kind]);
      assert.ok(texts.get(name).includes(new URL(address).host), name);
      if (pushes)
        assert.deepEqual(
          pushes.map(({ content }) => content),
          ['<h1>Fire drill</h1>'],
        );
    }
  });

  it('retries only the failed phones, and cancels those that hang', async function () {
    const view = await consoleOf(this.workbench);
    await view.locator('#retry').click();
    await matches(view.locator('#delivery-summary'), /^450 delivered, 25 failed, 25 waiting$/);
    await view.locator('#cancel').click();
    await matches(view.locator('#delivery-summary'), /^450 delivered, 25 failed, 25 cancelled$/);
  });

  it('comes back after it was hidden, and after a reload of the window', async function () {
    await this.workbench.openFile('page.html');
    await this.workbench.runCommand('Microbrowser: Open Phone Console');
    await matches((await consoleOf(this.workbench)).locator('#delivery-summary'), /450 delivered/);
    const reloaded = this.workbench.page.waitForEvent('load');
    await this.workbench.runCommand('Developer: Reload Window');
    await reloaded;
    const view = await consoleOf(this.workbench);
    await matches(view.locator('#directory'), /Lobby/);
    await view.locator('#tab-history').click();
    await matches(view.locator('#history'), /Delivered to 450 of 500/);
  });
});

const app = {
  'microbrowser.json': JSON.stringify({ version: 1, config: ['site.cfg'] }),
  'site.cfg': `<sip><apps apps.push.serverRootURL="http://127.0.0.1:9/app" apps.push.messageType="3"
    apps.push.username="Push" apps.push.password="Push"/></sip>`,
};

describeWorkbench(
  'the console beside the phone on a laptop',
  { ...options, files: { ...options.files, ...app }, viewport: { width: 1366, height: 768 } },
  () => {
    const isInSight = (locator) =>
      locator.evaluate((node) => {
        const { x, y, width, height } = node.getBoundingClientRect();
        return node.contains(document.elementFromPoint(x + width / 2, y + height - 2));
      });

    it('shows Send, the result and the timeline together, and says that a push was queued', async function () {
      await this.workbench.openFile('page.html');
      await this.workbench.runCommand('Microbrowser: Open Phone Preview');
      const phone = await phoneOf(this.workbench);
      await phone.locator('#calls-section summary').click();
      await phone.getByRole('button', { name: 'Ring', exact: true }).click();
      await this.workbench.runCommand('Microbrowser: Open Phone Console');
      const view = await consoleOf(this.workbench);
      await view.locator('#draft-data').fill('<h1>Lunch is here</h1>');
      await view.locator('#send').click();
      await matches(view.locator('#delivery'), /Not shown Queued a push/);
      await until(async () => {
        for (const part of ['#send', '#delivery li', '#timeline li:last-child'])
          assert.ok(await isInSight(view.locator(part)), part);
        assert.equal(await view.locator('#timeline li', { hasText: 'POST /push' }).count(), 1);
      });
    });

    it('says before sending that the phone cannot fetch a URI list, and what to do', async function () {
      const view = await consoleOf(this.workbench);
      await view.getByRole('button', { name: 'URI', exact: true }).click();
      await view.locator('#draft-uri').fill('Key:Line1');
      await view.locator('#send').click();
      const dialog = this.workbench.page.locator('.monaco-dialog-box');
      await matches(dialog, /cannot fetch this push[^]*127\.0\.0\.1:9\/app[^]*push its path as a URL/);
      await dialog.getByRole('button', { name: 'Cancel' }).click();
    });
  },
);
