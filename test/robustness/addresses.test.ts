import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { SIMULATOR_LOGIN } from '../../core/config/settings';
import { listen } from '../../network/listener';
import { page, useSandbox } from '../cli/harness';
import { useServers } from '../network/fixtures';

const { user, password } = SIMULATOR_LOGIN;
const formsOf = (host) => [host, ` ${host} `, `${host}/`, `http://${host}`, ` HTTP://${host}/ `];

describe('addresses as people type them', () => {
  const box = useSandbox();
  const servers = useServers();
  beforeEach(() => (process.env.MICROBROWSER_PASSWORD = password));
  afterEach(() => delete process.env.MICROBROWSER_PASSWORD);

  it('name a phone, as an argument and in the project file', async () => {
    const { url, pushes } = await servers.phone();
    const { host } = new URL(url);
    const forms = [...formsOf(host), `${host}/push`, `${url}/push/`, host.replace(':', ' : ')];
    for (const typed of forms) {
      box.write({ 'microbrowser.json': JSON.stringify({ version: 1, phones: { desk: typed } }) });
      for (const name of [typed, 'desk'])
        assert.equal((await box.run('push', name, '--user', user, '--text', 'Hi')).stderr, '', typed);
    }
    assert.equal(pushes.length, 2 * forms.length);
  });

  it('name a page, for each command and in a step', async () => {
    const { host } = new URL(await box.serve((_, response) => response.end(page('Served'))));
    for (const typed of formsOf(host)) {
      box.write({ 'a.xhtml': page('Local'), 'a.scenario': `open ${typed}\nexpect text Served` });
      for (const args of [[typed], ['a.xhtml', '--step', `open ${typed}`]])
        assert.deepEqual((await box.json('render', ...args)).value.lines, ['Served'], args.join(' '));
      for (const args of [['lint', typed], ['lint', '--crawl', typed], ['test']])
        assert.equal((await box.run(...args)).status, 0, `${args[0]} ${typed}`);
    }
  });

  it('name this machine, in a configuration and for a listener', async () => {
    for (const typed of formsOf('127.0.0.1')) {
      const { stdout } = await box.run('config', '--address', typed);
      assert.match(stdout, /mb.main.home="http:\/\/127\.0\.0\.1:\d+\/"/, typed);
    }
    for (const address of formsOf('127.0.0.1')) {
      const listener = await listen(createServer(), { address });
      await listener.close();
      assert.match(listener.url, /^http:\/\/127\.0\.0\.1:\d+$/);
    }
  });

  it('are not taken for a URL when they name a missing file on a drive', async () => {
    box.write({ 'a.xhtml': page('Local') });
    const { stderr } = await box.run('render', 'a.xhtml', '--step', 'open Q:\\none\\b.xhtml');
    assert.match(stderr, /neither a file nor a URL/);
  });
});
