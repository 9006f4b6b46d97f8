import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { simulatorValues } from '../../core/config/settings';
import { resolveTarget } from '../../core/facts/target';
import { Phone } from '../../core/phone/phone';
import { systemClock } from '../../network/clock';
import { startPhoneServer } from '../../network/phone-server';
import { HttpTransport } from '../../network/transport';
import { curl, openSocket, useServers } from '../network/fixtures';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

/** Stands in for a LAN address, without leaving loopback. */
const LAN = '127.0.0.2';
const linked = (text) => `<html><body>\n<p>${text}</p>\n<a href="next.xhtml">Next</a></body></html>`;
const files = { 'menu.xhtml': linked('Soup'), 'next.xhtml': linked('Cake'), 'dial.spipx': 'Tel:5550100' };

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function useFreePorts(settings) {
  settings['microbrowser.server.appPort'] = await freePort();
  settings['microbrowser.server.reportPort'] = await freePort();
}

const statusItem = ({ page }, text) => page.locator('.statusbar-item', { hasText: text });
const refused = (url) =>
  assert.rejects(
    openSocket(url).then((socket) => socket.destroy()),
    { code: 'ECONNREFUSED' },
  );

describe('serving', () => {
  const settings = { 'microbrowser.push.onSave': true, 'window.dialogStyle': 'custom' };
  const appUrl = (host) => `http://${host}:${settings['microbrowser.server.appPort']}`;
  let phone, server;

  before(async function () {
    if (process.platform !== 'linux') this.skip();
    await useFreePorts(settings);
    const target = resolveTarget();
    const parameters = simulatorValues(target.firmware).set('apps.push.serverRootURL', appUrl(LAN));
    phone = new Phone({ target, parameters, transport: new HttpTransport(), clock: systemClock });
    server = await startPhoneServer(phone);
  });

  after(async () => {
    await server?.close();
    phone?.dispose();
  });

  const shows = (text) => until(() => assert.equal(phone.screen().lines[0], text));

  describeWorkbench('to phones', { files, settings }, () => {
    it('needs no set-up for the simulated phone, and stays on loopback', async function () {
      await this.workbench.openFile('menu.xhtml');
      await this.workbench.runCommand('Microbrowser: Push to Phone');
      await this.workbench.pick('Simulated phone');
      assert.match(await this.workbench.notification('went as a URL'), /relative links/);
      const panel = await this.workbench.webview('select#model');
      await until(async () => assert.match(await panel.locator('body').textContent(), /Soup/));
      await refused(appUrl(LAN));
    });

    it('says when a phone never fetches the URL', async function () {
      await this.workbench.openFile('menu.xhtml');
      await this.workbench.runCommand('Microbrowser: Push to Phone');
      await this.workbench.pick('Another phone');
      await this.workbench.answer('address', server.url);
      await this.workbench.answer('User name', 'Push');
      await this.workbench.answer('Password', 'Push');
      assert.match(await this.workbench.notification('has not fetched'), /apps.push.serverRootURL/);
    });

    it('serves on a chosen address, visibly', async function () {
      await this.workbench.runCommand('Microbrowser: Serve on the LAN');
      await this.workbench.pick('Another address');
      await this.workbench.answer('IPv4 address', LAN);
      await statusItem(this.workbench, `Serving on ${LAN}`).waitFor();
      assert.match(await curl(`${appUrl(LAN)}/next.xhtml`), /Cake/);
    });

    it('pushes on save to the last phone, but no broken page', async function () {
      await this.workbench.openFile('menu.xhtml');
      await this.workbench.goTo(2, 4);
      await this.workbench.insert('Hot ');
      await until(async () => assert.match(await curl(`${appUrl(LAN)}/menu.xhtml`), /Hot Soup/));
      await this.workbench.press('Control+s');
      await shows('Hot Soup');
      await this.workbench.insert('& ');
      await this.workbench.press('Control+s');
      assert.match(await this.workbench.notification('was not pushed'), /XML Error/);
      await shows('Hot Soup');
    });

    it('asks before a save dials', async function () {
      await this.workbench.openFile('dial.spipx');
      await this.workbench.press('End');
      await this.workbench.insert('1');
      await this.workbench.press('Control+s');
      const dialog = this.workbench.page.locator('.monaco-dialog-box', { hasText: 'may dial' });
      await dialog.waitFor();
      assert.equal(phone.screen().view, 'browser');
      await dialog.getByRole('button', { name: 'Push' }).click();
      await until(() => assert.equal(phone.screen().view, 'call'));
    });

    it('generates configuration for that address, and overwrites none', async function () {
      const read = (name) => readFileSync(path.join(this.workbench.workspace, name), 'utf8');
      this.workbench.writeFile('microbrowser.cfg', 'mine');
      await this.workbench.runCommand('Microbrowser: Generate Phone Configuration');
      await this.workbench.pick('Firmware 4.0');
      assert.match(await this.workbench.notification('CONFIG_FILES'), /microbrowser-2.cfg, phone1.cfg/);
      assert.ok(read('microbrowser-2.cfg').includes(`serverRootURL="${appUrl(LAN)}"`));
      assert.equal(read('microbrowser.cfg'), 'mine');
    });

    it('stops with a click on the status bar', async function () {
      await statusItem(this.workbench, `Serving on ${LAN}`).click();
      await statusItem(this.workbench, `Serving on ${LAN}`).waitFor({ state: 'hidden' });
      await refused(appUrl(LAN));
      await refused(`http://${LAN}:${settings['microbrowser.server.reportPort']}`);
    });
  });
});

describe('Restricted Mode', () => {
  const servers = useServers();
  const settings = {};
  before(() => useFreePorts(settings));

  describeWorkbench('in an untrusted workspace', { files, settings, untrusted: true }, () => {
    const expectRefusal = async (workbench, command) => {
      await workbench.runCommand('Notifications: Clear All Notifications');
      await workbench.runCommand(`Microbrowser: ${command}`);
      await workbench.notification('Nothing uses the network in Restricted Mode');
    };

    it('previews a page without fetching its images', async function () {
      const { url, requests } = await servers.http((response) => response.end());
      this.workbench.writeFile(
        'picture.xhtml',
        `<html><body><p>Plain</p><img src="${url}/a.bmp"/></body></html>`,
      );
      await statusItem(this.workbench, 'Restricted Mode').waitFor();
      await this.workbench.openFile('picture.xhtml');
      await this.workbench.runCommand('Microbrowser: Open Phone Preview');
      const panel = await this.workbench.webview('select#model');
      await until(async () => assert.match(await panel.locator('body').textContent(), /Plain/));
      assert.deepEqual(requests, []);
    });

    it('neither pushes nor serves', async function () {
      await this.workbench.openFile('menu.xhtml');
      await expectRefusal(this.workbench, 'Push to Phone');
      await expectRefusal(this.workbench, 'Serve on the LAN');
    });

    it("opens the console without listeners, and without the workspace's phones", async function () {
      const phones = { 'Planted phone': { address: '127.0.0.1:9' } };
      this.workbench.writeFile('microbrowser.json', JSON.stringify({ version: 1, phones }));
      await this.workbench.runCommand('Microbrowser: Open Phone Console');
      const view = await this.workbench.webview('[role=tablist]');
      await until(async () => assert.match(await view.locator('body').textContent(), /Restricted Mode/));
      assert.doesNotMatch(await view.locator('body').textContent(), /Planted phone/);
      for (const port of Object.values(settings)) await refused(`http://127.0.0.1:${port}`);
    });
  });
});
