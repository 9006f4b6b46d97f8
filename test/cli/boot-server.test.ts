import assert from 'node:assert/strict';
import { useServers } from '../network/fixtures';
import { page, useSandbox } from './harness';

const MAC = '0004f2c0ffee';
const master = (files) => `<APPLICATION APP_FILE_PATH="sip.ld" CONFIG_FILES="${files}"/>`;
const settings = (attributes) => `<sip><x ${attributes}/></sip>`;

describe('configuration from a provisioning server', () => {
  const sandbox = useSandbox();
  const servers = useServers();

  const serving = (files) =>
    servers.http((response, { url }) => {
      response.writeHead(url in files ? 200 : 404).end(files[url]);
    });
  const valuesIn = ({ parameters }) => Object.fromEntries(parameters.map(({ name, value }) => [name, value]));

  it("asks for the phone's files in its order, and under its name", async () => {
    const { url, requests } = await serving({
      '/prov/000000000000.cfg': master('gone.cfg, [PHONE_MAC_ADDRESS]-a.cfg, sip.cfg'),
      [`/prov/${MAC}-a.cfg`]: settings('mb.main.home="http://127.0.0.1/a" mb.main.idleTimeout="11"'),
      '/prov/sip.cfg': settings('mb.main.home="http://127.0.0.1/b" mb.main.idleTimeout="12"'),
      [`/prov/${MAC}-web.cfg`]: settings('mb.main.idleTimeout="13"'),
    });
    const { status, value, stderr } = await sandbox.json(
      ...['config', `${url}/prov`, '--mac', MAC, '--model', '550', '--firmware', '4.0'],
    );
    assert.equal(status, 0);
    assert.deepEqual(
      requests.map((request) => request.url.slice('/prov/'.length)),
      [
        `${MAC}.cfg`,
        '000000000000.cfg',
        'gone.cfg',
        `${MAC}-a.cfg`,
        'sip.cfg',
        `${MAC}-phone.cfg`,
        `${MAC}-web.cfg`,
      ],
    );
    assert.match(
      requests[0].headers['user-agent'],
      /^FileTransport PolycomSoundPointIP-SPIP_550-UA\/4\.0[\d.]+ \(SN:0004f2c0ffee\) Type\/Application$/,
    );
    const values = valuesIn(value);
    assert.deepEqual([values['mb.main.home'], values['mb.main.idleTimeout']], ['http://127.0.0.1/a', '13']);
    assert.match(stderr, /Left out "gone\.cfg"/);
  });

  it('checks what it fetched, and prints no password', async () => {
    const files = {
      '/000000000000.cfg': master('sip.cfg, broken.cfg'),
      '/sip.cfg': settings('reg.1.auth.password="s3cret" apps.push.password="s3cret" mb.main.hoem="x"'),
      '/broken.cfg': '<sip reg.1.auth.password="s3cret&x"/>',
    };
    const login = `Basic ${Buffer.from('boot:s3cret').toString('base64')}`;
    const { host } = await servers.http((response, { url, headers }) => {
      if (headers.authorization === login) response.end(files[url]);
      else response.writeHead(401, { 'WWW-Authenticate': 'Basic realm="boot"' }).end();
    });
    for (const format of ['text', 'json']) {
      const { stdout, stderr } = await sandbox.run(
        'config',
        `http://boot:s3cret@${host}/`,
        '--format',
        format,
      );
      assert.match(stderr, /mb\.main\.home/);
      assert.match(stderr, /broken\.cfg/);
      assert.doesNotMatch(stdout + stderr, /s3cret/);
    }
  });

  it('follows a listed file to another server only when allowed', async () => {
    const other = await serving({ '/site.cfg': settings('mb.main.idleTimeout="7"') });
    const { url } = await serving({ '/000000000000.cfg': master(`${other.url}/site.cfg`) });
    const refused = await sandbox.run('config', url);
    assert.match(refused.stderr, /--allow-host/);
    assert.equal(other.requests.length, 0);
    const allowed = await sandbox.json('config', url, '--allow-host', other.host);
    assert.equal(valuesIn(allowed.value)['mb.main.idleTimeout'], '7');
  });

  it("never reads this machine's files for a server", async () => {
    sandbox.write({ 'local.cfg': settings('mb.main.idleTimeout="7"') });
    const { url } = await serving({ '/000000000000.cfg': master(`file://${sandbox.path('local.cfg')}`) });
    assert.notEqual(valuesIn((await sandbox.json('config', url)).value)['mb.main.idleTimeout'], '7');
  });

  it('says what the server lacks', async () => {
    const { status, stderr } = await sandbox.run('config', (await serving({})).url);
    assert.equal(status, 2);
    assert.match(stderr, /no 000000000000\.cfg.*MAC address/);
  });

  it('boots a phone from it', async () => {
    const files = { '/000000000000.cfg': master('sip.cfg') };
    const { url, requests } = await serving(files);
    files['/sip.cfg'] = settings('mb.limits.nodes="5"');
    sandbox.write({ 'a.xhtml': page('<p>a</p>'.repeat(20)) });
    const lines = async (...flags) => (await sandbox.json('render', 'a.xhtml', ...flags)).stdout;
    assert.notEqual(await lines('--config', url), await lines());
    assert.equal(requests.length, 2);
  });
});
