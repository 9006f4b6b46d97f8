import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { Fleet } from '../support/fleet';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const options = {
  files: { 'page.xhtml': '<html><body><p>Canteen</p></body></html>\n' },
  settings: {
    'microbrowser.server.reportPort': 0,
    'microbrowser.server.appPort': 0,
    'workbench.colorTheme': 'Default Light Modern',
  },
  viewport: { width: 1366, height: 768 },
};

const BOOT_FILES = {
  '/000000000000.cfg': '<APPLICATION CONFIG_FILES="sip.cfg"/>',
  '/sip.cfg': '<sip><a mb.main.idleTimeout="77" apps.push.password="s3cret"/></sip>',
};

const phoneOf = (workbench) => workbench.webview('canvas#lcd');
const consoleOf = (workbench) => workbench.webview('#timeline');
const matches = (locator, pattern) => until(async () => assert.match(await locator.innerText(), pattern));

async function logIn(view, password) {
  await view.locator('#login').getByLabel('Password', { exact: true }).fill(password);
  await view.locator('#login').getByRole('button', { name: 'Log in' }).click();
}

/** Each test goes on from the one before. */
describeWorkbench('phones on the network', options, () => {
  const fleet = new Fleet();
  const bootServer = createServer(({ url }, response) => {
    response.writeHead(url in BOOT_FILES ? 200 : 404).end(BOOT_FILES[url]);
  });
  after(() => {
    bootServer.close().closeAllConnections();
    return fleet.close();
  });

  it('show their own screen beside our drawing, and save a report', async function () {
    const [lobby, store] = [await fleet.live({ firmware: '4.0' }), await fleet.dead()];
    const phones = {
      lobby: { address: lobby.address, user: 'Push', model: '650', firmware: '4.0' },
      store: { address: store.address, user: 'Push' },
    };
    const project = { version: 1, phones, groups: { everyone: ['lobby', 'store'] } };
    this.workbench.writeFile('microbrowser.json', JSON.stringify(project));
    await this.workbench.openFile('page.xhtml');
    await this.workbench.runCommand('Microbrowser: Open Phone Preview');
    await phoneOf(this.workbench);
    await this.workbench.runCommand('Microbrowser: Open Phone Console');
    const view = await consoleOf(this.workbench);
    await view.locator('#directory label', { hasText: 'lobby' }).first().click();
    await view.locator('#priority').selectOption('critical');
    await view.locator('#draft-data').fill('<h1>Fire drill</h1>');
    await view.locator('#send').click();
    await logIn(view, 'Push');
    await matches(view.locator('#delivery-summary'), /1 delivered/);
    await view.getByRole('button', { name: 'Show its screen' }).click();
    await logIn(view, '456');
    await matches(view.locator('#screens'), /\b0 of 51200 pixels differ[^]*The phone[^]*Our drawing/);
    await view.getByRole('button', { name: 'Report a Difference' }).click();
    await this.workbench.notification('Saved phone-difference');
    const { workspace } = this.workbench;
    const folder = path.join(
      workspace,
      readdirSync(workspace).find((name) => name.startsWith('phone-')),
    );
    assert.deepEqual(readdirSync(folder), [
      'difference.png',
      'emulator.png',
      'page.xhtml',
      'phone.json',
      'phone.png',
    ]);
    assert.match(readFileSync(path.join(folder, 'page.xhtml'), 'utf8'), /Fire drill/);
  });

  it('are polled as a group, into one table', async function () {
    const view = await consoleOf(this.workbench);
    await view.locator('#directory label', { hasText: 'everyone' }).click();
    await view.locator('#tab-poll').click();
    await view.getByRole('button', { name: 'Poll all' }).click();
    await logIn(view, 'Push');
    await matches(
      view.locator('#roll-call'),
      /store\s+no[^]*lobby\s+yes\s+SoundPoint IP 650\s+4\.0\S+\s+idle/,
    );
  });

  it("lend the emulated phone their provisioning server's configuration", async function () {
    await once(bootServer.listen(0, '127.0.0.1'), 'listening');
    await this.workbench.runCommand('Microbrowser: Boot from a Provisioning Server');
    await this.workbench.answer("server's URL", `http://127.0.0.1:${bootServer.address().port}/`);
    await this.workbench.answer('MAC address', '0004f2c0ffee');
    const explanation = this.workbench.page.locator('.view-lines', { hasText: 'idleTimeout' });
    await matches(explanation, /mb\.main\.idleTimeout="77"/);
    assert.doesNotMatch(await explanation.innerText(), /s3cret/);
  });

  it('are not drawn when they are VVX', async function () {
    const phone = await phoneOf(this.workbench);
    await phone.locator('select#model').selectOption('vvx');
    await until(async () => assert.match(await phone.locator('body').ariaSnapshot(), /cannot\s+draw/));
  });
});
