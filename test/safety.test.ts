// The promises of docs/safety.md, across the product. The app server's are in
// network/app-server.test.ts, those that need an editor in vscode/serving.test.ts, the webview's in
// webview/console.test.ts, and the bounds of the history in client/push/sender.test.ts.
import 'tsx';
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inspect, promisify } from 'node:util';
import { Logins } from '../client/directory/logins';
import { hover } from '../core/editing/hover';
import { curlCommand } from '../core/remote/curl';
import { AppServer } from '../network/app-server';
import { PhoneClient } from '../network/phone-client';
import { startReportListener } from '../network/remote/report-listener';
import { HttpTransport } from '../network/transport';
import { page, useSandbox } from './cli/harness';
import { on } from './core/checks/helpers';
import { at } from './core/editing/helpers';
import { bench, blackBmp } from './core/phone/bench';
import { openSocket, rawExchange, useServers } from './network/fixtures';

describe('safety', () => {
  const sandbox = useSandbox();
  const servers = useServers();
  const open = [];
  afterEach(() => Promise.all(open.splice(0).map((listener) => listener.close())));
  const kept = (listener) => (open.push(listener), listener);

  const LISTENERS = {
    'the app server': async () => kept(await new AppServer().listen({ port: 0 })),
    'the report listener': async () => kept(await startReportListener()),
    'a simulated phone': () => servers.phone(),
  };

  describe('listeners', () => {
    for (const [name, start] of Object.entries(LISTENERS)) {
      it(`${name} binds to 127.0.0.1 alone`, async function () {
        // Elsewhere, 127.0.0.2 is no address of the machine unless it has been added.
        if (process.platform !== 'linux') this.skip();
        const { url } = await start();
        (await openSocket(url)).destroy();
        await assert.rejects(openSocket(url.replace('127.0.0.1', '127.0.0.2')), { code: 'ECONNREFUSED' });
      });

      it(`${name} does not wait for a body over 1 MB`, async () => {
        const head = 'POST /push HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1048577\r\n\r\n';
        // A phone asks for the login first.
        assert.match(
          await rawExchange((await start()).url, head),
          name.includes('phone') ? /^HTTP\/1.1 401/ : /^HTTP\/1.1 413/,
        );
      });
    }
  });

  describe('local files', () => {
    it('are out of reach of a page from the network, by link and by redirect', async () => {
      sandbox.write({ 'private.html': page('SECRET') });
      const file = pathToFileURL(sandbox.path('private.html')).href;
      const { url } = await servers.http((response, request) =>
        request.url === '/moved'
          ? response.writeHead(302, { Location: file }).end()
          : response.end(page(`<a href="${file}">Link</a> <a href="/moved">Moved</a>`)),
      );
      for (const link of ['Link', 'Moved']) {
        const { stdout, stderr } = await sandbox.run('render', url, '--step', `follow ${link}`);
        assert.doesNotMatch(stdout, /SECRET/);
        assert.match(stdout + stderr, /cannot read local files|not an http or https URL/);
      }
    });

    it("are out of reach of a local page, outside that page's folder", async () => {
      sandbox.write({
        'private.html': page('SECRET'),
        'app/near.html': page('Near'),
        'app/a.html': page(
          '<a href="../private.html">Up</a> <a href="link.html">Link</a> <a href="near.html">In</a>',
        ),
      });
      symlinkSync('../private.html', sandbox.path('app/link.html'));
      const outer = sandbox.cwd;
      sandbox.cwd = sandbox.path('app');
      try {
        const follow = async (link) =>
          (await sandbox.run('render', 'a.html', '--step', `follow ${link}`)).stdout;
        assert.match(await follow('In'), /Near/);
        assert.doesNotMatch((await follow('Up')) + (await follow('Link')), /SECRET/);
      } finally {
        sandbox.cwd = outer;
      }
    });
  });

  it('sends nothing while it checks files', async () => {
    const { url, requests } = await servers.http((response) => response.end());
    sandbox.write({
      'microbrowser.json': JSON.stringify({ version: 1, appUrl: url, config: 'master.cfg' }),
      'master.cfg': `<APPLICATION CONFIG_FILES="${url}/sip.cfg"/>`,
      'a.xhtml': `<!DOCTYPE html SYSTEM "${url}/a.dtd">${page(`<img src="${url}/a.bmp"/><a href="${url}/b">b</a><br>`)}`,
    });
    assert.equal((await sandbox.run('lint', 'a.xhtml', 'master.cfg')).status, 1);
    assert.equal((await sandbox.run('config', 'master.cfg')).status, 0);
    assert.deepEqual(requests, []);
  });

  describe('a password', () => {
    it('is kept in secret storage, for one address only', async () => {
      const stored = new Map();
      const secrets = {
        get: async (key) => stored.get(key),
        store: async (key, value) => void stored.set(key, value),
      };
      const phone = (address) => ({ id: 'desk', name: 'Desk', address, user: 'u', pollUser: 'u' });
      await new Logins(secrets, async () => ({ user: 'u', password: 'hunter2' })).obtain(
        [phone('http://192.0.2.1')],
        'push',
      );
      const logins = new Logins(secrets, assert.fail);
      assert.equal((await logins.known([phone('http://192.0.2.1')], 'push')).size, 1);
      assert.equal(
        (await logins.known([phone('http://192.0.2.2'), phone('http://192.0.2.1:81')], 'push')).size,
        0,
      );
    });

    it('is in no log, result or printed client', async () => {
      const { url, logs } = await servers.phone({ values: { 'apps.push.password': 'hunter1' } });
      const client = new PhoneClient(new HttpTransport(), {
        address: url,
        user: 'Push',
        password: 'hunter2',
      });
      const result = await client.push({ kind: 'data', priority: 'critical', content: 'Hi' });
      assert.equal(result.answer.status, 401);
      assert.notDeepEqual(logs, []);
      assert.doesNotMatch(inspect([logs, result, client], { depth: 9 }), /hunter/);
    });
  });

  describe('text stays text', () => {
    it('in a copied command, which holds no password', async function () {
      if (process.platform === 'win32') this.skip();
      const { url, pushes } = await servers.phone({ values: { 'apps.push.password': 'hunter2' } });
      const content = `'; echo no; ' $(echo no) \`echo no\` $HOME \\n`;
      const access = { address: url, user: 'Push', password: 'hunter2' };
      const command = curlCommand({ kind: 'data', priority: 'critical', content }, access);
      assert.doesNotMatch(command, /hunter2/);
      const env = { PATH: process.env.PATH, MICROBROWSER_PASSWORD: 'hunter2' };
      await promisify(execFile)('sh', ['-c', command], { env });
      assert.deepEqual(
        pushes.map((push) => push.content),
        [content],
      );
    });

    it('in a header', async () => {
      const { url, requests } = await servers.http((response) => response.end());
      const client = new PhoneClient(new HttpTransport(), { address: url, user: 'u', password: 'p' });
      const contentType = 'text/xml\r\nX-Added: 1';
      const { delivered } = await client.push({
        kind: 'data',
        priority: 'normal',
        content: 'Hi',
        contentType,
      });
      assert.deepEqual([delivered, requests], [false, []]);
    });

    it('in a hover', async () => {
      const { markdown } = await hover(...at(page('<a href="Pl|ay:`[a](command:b)`.wav">a</a>')), on('650'));
      assert.ok(markdown.includes('`` `[a](command:b)`.wav ``'), markdown);
    });

    it('in a terminal', async () => {
      sandbox.write({ 'a.cfg': '<sip apps.push.username="a&#x9b;2J&#10;b"/>' });
      assert.match((await sandbox.run('config', 'a.cfg')).stdout, /"a\\u009b2J\\u000ab"/);
    });
  });

  describe('limits', () => {
    const overEightMegabytes = ' '.repeat(8 * 1024 * 1024 + 1);
    const hugeBmp = Buffer.from(blackBmp(4, 4));
    hugeBmp.writeUInt32LE(4001, 18);
    hugeBmp.writeUInt32LE(4000, 22);

    for (const [limit, command, name, content, message] of [
      ['a page over 8 MB', 'lint', 'a.xhtml', overEightMegabytes, /limit/],
      ['configuration over 8 MB', 'config', 'a.cfg', overEightMegabytes, /limit/],
      ['nesting over 512', 'lint', 'a.xhtml', page('<b>'.repeat(513) + '</b>'.repeat(513)), /512/],
      ['an image over 16 megapixels', 'image', 'a.bmp', hugeBmp, /16 megapixels/],
    ]) {
      it(`refuses ${limit}, and says so`, async () => {
        sandbox.write({ [name]: content });
        const { status, stdout, stderr } = await sandbox.run(
          command,
          name,
          ...(command === 'image' ? ['-o', 'b.bmp'] : []),
        );
        assert.notEqual(status, 0);
        assert.match(stdout + stderr, message);
      });
    }

    it("bounds a phone's log", async () => {
      const { phone, run } = bench({ '/': 'Hi' });
      await run(...Array(250).fill('open /'));
      assert.equal(phone.logEntries.length, 200);
    });
  });
});
