import assert from 'node:assert/strict';
import { createServer } from 'node:https';
import { selfSigned, useServers } from '../network/fixtures';
import { useSandbox } from './harness';

describe('the target vvx', () => {
  const sandbox = useSandbox();
  const servers = useServers();
  beforeEach(() => (process.env.MICROBROWSER_PASSWORD = 'x'));
  afterEach(() => delete process.env.MICROBROWSER_PASSWORD);

  const push = (address, ...flags) =>
    sandbox.run('push', address, '--user', 'Push', '--model', 'vvx', ...flags);
  const rulesIn = async (file, ...flags) =>
    (await sandbox.run('lint', file, ...flags)).stdout.match(/(?<=\s)\[?[a-z]+(-[a-z]+)+\]?$/gm) ?? [];

  it('takes pushed HTML that is not XML, and warns of a soft key', async () => {
    const html = '<div style="color:red">A<br>B &nbsp;</div><script>if (1 < 2) go()</script>';
    const message = (content) =>
      `<PolycomIPPhone><Data priority="critical">${content}</Data></PolycomIPPhone>`;
    sandbox.write({
      'a.xml': message(html),
      'b.xml': message('<softkey index="1" label="A" action="SoftKey:Exit"/>'),
    });
    assert.deepEqual(await rulesIn('a.xml', '--model', 'vvx'), []);
    assert.notDeepEqual(await rulesIn('a.xml', '--model', '650', '--firmware', '4.0'), []);
    assert.match((await rulesIn('b.xml', '--model', 'vvx')).join(), /vvx-soft-key/);
    const { url, requests } = await servers.http((response) => response.end());
    assert.equal((await push(url, '--data', 'a.xml')).status, 0);
    assert.ok(requests.at(-1).body.includes(html));
  });

  it('knows its parameters', async () => {
    sandbox.write({
      'a.cfg':
        '<polycomConfig><apps apps.push.secureTunnelRequired="0" mb.main.toolbar.autoHide.enabled.VVX300="0"/></polycomConfig>',
    });
    assert.deepEqual(await rulesIn('a.cfg', '--model', 'vvx'), []);
  });

  it('tries HTTPS first, and plain HTTP only where there is none', async () => {
    const identity = selfSigned();
    sandbox.write({ 'ca.pem': identity.cert });
    const secure = await servers.listen(createServer(identity, (_, response) => response.end()));
    assert.equal((await push(secure.host, '--text', 'Hi', '--ca', 'ca.pem')).status, 0);
    const untrusted = await push(secure.host, '--text', 'Hi');
    assert.equal(untrusted.status, 1);
    assert.match(untrusted.stderr, /--trust/);
    const plain = await servers.http((response) => response.end());
    assert.equal((await push(plain.host, '--text', 'Hi')).status, 0);
  });

  it('draws nothing, and says so', async () => {
    sandbox.write({ 'a.xhtml': '<html><body>Hi</body></html>' });
    const { status, stderr } = await sandbox.run('render', 'a.xhtml', '--model', 'vvx');
    assert.equal(status, 2);
    assert.match(stderr, /cannot draw|not drawn/i);
  });
});
