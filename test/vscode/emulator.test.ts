import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { decode } from 'fast-png';
import { WaveFile } from 'wavefile';
import { ROOT } from '../../scripts/lib/paths';
import { until } from '../support/until';
import { describeWorkbench } from './harness/workbench';

const page = (body) => `<html><body>\n${body}\n</body></html>`;
const config = (home) => `<sip><mb mb.main.home="${home}" mb.limits.nodes="many"/></sip>`;
const FILES = {
  'mouse/microbrowser.json': '{ "version": 1, "pages": ["*.xhtml"] }',
  'mouse/links.xhtml': page('<a href="second.xhtml">On</a>'),
  'mouse/second.xhtml': page('<a href="links.xhtml">One</a><br/><a href="broken.xhtml">Two</a>'),
  'mouse/broken.xhtml': page('<p>Tom & Jerry'),
  'served/menu.php': page('<a href="Key:Directories"><?php echo 1; ?></a>'),
};
const ANSWERS = {
  '/broken': Buffer.from(page('Caf\xe9'), 'latin1'),
  '/beep': page('<a href="Play:beep.wav">Beep</a>'),
  '/beep.wav': tenthOfASecond(),
};

function tenthOfASecond() {
  const wav = new WaveFile();
  wav.fromScratch(1, 8000, '16', new Int16Array(800).fill(1000));
  wav.toMuLaw();
  return wav.toBuffer();
}

describeWorkbench('the emulator panel', { copyOf: path.join(ROOT, 'examples'), files: FILES }, () => {
  let server, host, pushAddress, workbench, panel;
  const requests = [];

  const expectText = (selector, pattern) =>
    until(async () => assert.match(await panel.locator(selector).first().textContent(), pattern));
  const expectScreen = (pattern) => expectText('.faceplate', pattern);
  const click = (name) => panel.getByRole('button', { name, exact: true }).click();
  const pressKey = (key) => panel.locator(`[data-key="${key}"]`).first().click();
  async function open(address) {
    await panel.locator('#address').fill(address);
    await panel.locator('#address').press('Enter');
  }

  before(async function () {
    ({ workbench } = this);
    server = createServer(({ url }, response) => {
      requests.push(url);
      if (url === '/hang') return;
      response.setHeader('X-Note', '<b>bold</b>');
      response.end(ANSWERS[url] ?? page(`Served ${url}`));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    host = `127.0.0.1:${server.address().port}`;
  });

  after(() => {
    server.closeAllConnections();
    server.close();
  });

  it('walks the directory from a search to a ringing call', async () => {
    await workbench.openFile('directory/index.xhtml');
    await workbench.runCommand('Microbrowser: Open Phone Preview');
    panel = await workbench.webview('canvas#lcd');
    await expectScreen(/Find a person/);
    await panel.locator('.brow').click();
    await workbench.type('ada');
    await workbench.press('ArrowDown');
    await workbench.press('Enter');
    await expectScreen(/Ada Lindqvist/);
    await pressKey('Select');
    await expectScreen(/Desk 4110/);
    await pressKey('Select');
    await panel.getByText('Calls', { exact: true }).click();
    await panel.getByRole('button', { name: 'Far end answers' }).waitFor();
    await expectScreen(/4110/);
    await click('Far end hangs up');
    await panel.locator('#caller-name').fill('Grace');
    await click('Ring');
    await expectScreen(/Grace/);
    await click('Far end hangs up');
    await panel.getByText('Calls', { exact: true }).click();
  });

  it('follows a data file that changes on disk', async () => {
    await open('directory/search?q=ada');
    await expectScreen(/Ada Lindqvist/);
    workbench.writeFile('directory/people.json', '[{ "name": "Ada Byron", "extension": "4199" }]');
    await expectScreen(/Ada Byron/);
  });

  it('plays a sound', async () => {
    await panel.locator('body').evaluate((body) => {
      const { start } = AudioBufferSourceNode.prototype;
      AudioBufferSourceNode.prototype.start = function () {
        this.onended = () => (body.dataset.played = this.buffer.duration);
        start.call(this);
      };
    });
    await open(`${host}/beep`);
    await expectScreen(/Beep/);
    await pressKey('Select');
    await until(async () => assert.equal(await panel.locator('body').getAttribute('data-played'), '0.1'));
  });

  it('is worked by the mouse, and leads from the error of a file to its place', async () => {
    const clickLcd = async (x, y) => {
      const scale = (await panel.locator('#lcd').boundingBox()).width / 320;
      await panel.locator('#lcd').click({ position: { x: x * scale, y: y * scale } });
    };
    await workbench.openFile('mouse/links.xhtml');
    await expectScreen(/Focus: On\n/);
    await clickLcd(8, 10);
    await expectScreen(/Focus: One/);
    await clickLcd(8, 25);
    await expectText('#notices', /XML Error \(2,8\).*&amp;/);
    await clickLcd(100, 60);
    await workbench.page.locator('[data-uri$="/broken.xhtml"]').waitFor();
    workbench.writeFile('mouse/broken.xhtml', page('Mended'));
    await expectScreen(/Mended/);
    await workbench.openFile('mouse/second.xhtml');
    await expectScreen(/Focus: One/);
    await clickLcd(8, 10);
    await expectScreen(/Focus: On\n/);
    await clickLcd(200, 148);
    await expectScreen(/Focus: One/);
  });

  it('has the keyboard once its panel has the focus', async () => {
    await panel.locator('#model').focus();
    await workbench.runCommand('View: Focus First Editor Group');
    await workbench.page.getByRole('tab', { name: /SoundPoint IP 650/ }).click();
    await panel.locator('.faceplate input:focus').waitFor({ state: 'attached' });
    await workbench.press('ArrowDown');
    await expectScreen(/Focus: Two/);
  });

  it('stays on its page while it is pinned', async () => {
    await click('Pin this page');
    await panel.getByRole('button', { name: 'Pin this page', pressed: true }).waitFor();
    await workbench.openFile('mouse/links.xhtml');
    workbench.writeFile('mouse/second.xhtml', page('Still here'));
    await expectScreen(/Still here/);
    await click('Pin this page');
    await panel.getByRole('button', { name: 'Pin this page', pressed: false }).waitFor();
  });

  it('follows the editor to an idle page', async () => {
    await workbench.openFile('idle/index.xhtml');
    await panel.getByRole('button', { name: 'Idle', pressed: true }).waitFor();
    await until(async () => assert.equal(await panel.locator('#address').inputValue(), 'idle/index.xhtml'));
  });

  it('previews a template through the app URL, and loads it again when it is saved', async () => {
    requests.length = 0;
    await workbench.openFile('served/menu.php');
    await expectText('#notices', /a server must run it.*Set Up Server/);
    workbench.writeFile(
      'served/microbrowser.json',
      JSON.stringify({ version: 1, appUrl: `http://${host}/` }),
    );
    await expectScreen(/Served \/menu.php/);
    await workbench.insert('\n');
    await workbench.runCommand('File: Save');
    await until(() => assert.deepEqual(requests, ['/menu.php', '/menu.php']));
  });

  it("explains a server's broken page, down to the byte in its source", async () => {
    await open(`${host}/broken`);
    await expectScreen(/XML Error/);
    await expectText('#notices', /UTF-8/);
    await panel.locator('#traffic-section > summary').click();
    await panel.locator('#traffic summary', { hasText: '/broken' }).click();
    await expectText('#traffic details[open]', /User-Agent: .*SPIP_650[^]*X-Note: <b>bold<\/b>/);
    await panel.locator('#traffic-section > summary').click();
    await click('Show received source (1 problem)');
    await workbench.editor.locator('.squiggly-error').waitFor();
    await until(async () => {
      const problems = (await workbench.problems()).filter(({ severity }) => severity === 'error');
      assert.deepEqual(
        problems.map(({ line, column }) => [line, column]),
        [[2, 4]],
      );
    });
  });

  it('reads a configuration file, and again on a reboot', async () => {
    workbench.writeFile('desk.cfg', config(`http://${host}/first`));
    await click('Choose configuration files');
    await workbench.pick('desk.cfg');
    await expectText('#notices', /desk.cfg: .*mb.limits.nodes/);
    workbench.writeFile('desk.cfg', config(`http://${host}/second`));
    await click('Reboot phone');
    await expectText('#traffic', /Rebooted.*Rebooted/);
    await workbench.press('Home');
    await expectScreen(/Served \/second/);
  });

  it('saves the screen', async () => {
    const file = path.join(workbench.workspace, 'served', 'screen-650.png');
    await click('Save screen as PNG');
    const name = workbench.quickInput.locator('.quick-input-box input');
    await until(async () => assert.equal(await name.inputValue(), file));
    await name.press('Enter');
    await until(() => assert.equal(decode(readFileSync(file)).width, 320));
    await workbench.notification('Saved');
    await workbench.runCommand('Notifications: Clear All Notifications');
  });

  it('keeps its page and its log while it is hidden', async () => {
    const tab = workbench.page.getByRole('tab', { name: /SoundPoint IP 650/ });
    await tab.click();
    await workbench.runCommand('File: New Untitled Text File');
    await workbench.page.locator('iframe.webview').waitFor({ state: 'hidden' });
    await tab.click();
    panel = await workbench.webview('canvas#lcd');
    await expectScreen(/Served \/second/);
    await expectText('#traffic', /\/broken/);
  });

  it('comes back after a reload of the window', async () => {
    await panel.locator('#model').selectOption('331');
    await expectText('.brow', /331/);
    await panel.locator('#firmware').selectOption('3.3');
    await open(`${host}/kept`);
    await expectScreen(/Served \/kept/);
    const loaded = workbench.page.waitForEvent('load');
    await workbench.runCommand('Developer: Reload Window');
    await loaded;
    panel = await workbench.webview('canvas#lcd');
    await expectScreen(/Served \/kept/);
    await expectText('#notices', /desk.cfg/);
    assert.equal(await panel.locator('#model').inputValue(), '331');
    assert.equal(await panel.locator('#firmware').inputValue(), '3.3');
  });

  it('drops a hanging request when it is closed', async () => {
    const asked = once(server, 'request');
    pushAddress = await panel.locator('#phone-address').textContent();
    await open(`${host}/hang`);
    const [{ socket }] = await asked;
    await workbench.page.getByRole('tab', { name: /SoundPoint IP 331/ }).click({ button: 'middle' });
    await until(() => assert.ok(socket.destroyed));
  });

  it('has the same push address when it is opened again, unless another program has taken the port', async () => {
    const reopen = async () => {
      await workbench.openFile('mouse/links.xhtml');
      await workbench.runCommand('Microbrowser: Open Phone Preview');
      panel = await workbench.webview('canvas#lcd');
      await expectText('#phone-address', /^http/);
      return panel.locator('#phone-address').textContent();
    };
    assert.equal(await reopen(), pushAddress);
    await workbench.page.getByRole('tab', { name: /SoundPoint IP/ }).click({ button: 'middle' });
    const other = createServer();
    await until(() => once(other.listen(Number(new URL(pushAddress).port), '127.0.0.1'), 'listening'));
    try {
      assert.notEqual(await reopen(), pushAddress);
      await expectText('#traffic', /is not free/);
    } finally {
      other.close();
    }
  });
});
