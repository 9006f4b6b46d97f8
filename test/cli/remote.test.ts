import assert from 'node:assert/strict';
import { run } from '../../cli/program';
import { Terminal } from '../../cli/terminal';
import { SIMULATOR_LOGIN } from '../../core/config/settings';
import { curl, useServers } from '../network/fixtures';
import { useFleet } from '../network/remote/fleet';
import { until } from '../support/until';
import { page, useSandbox } from './harness';

const { user, password } = SIMULATOR_LOGIN;

describe('microbrowser push, poll and listen', () => {
  const sandbox = useSandbox();
  const servers = useServers();
  const fleet = useFleet();
  const as = (...args) => sandbox.run(...args, '--user', user);
  beforeEach(() => (process.env.MICROBROWSER_PASSWORD = password));
  afterEach(() => delete process.env.MICROBROWSER_PASSWORD);

  it('shows a text as it is written', async () => {
    const { url, phone } = await fleet.phone({ firmware: '4.0' });
    const { status, stdout, stderr } = await as('push', url, '--text', '<b> & co\nTel:5');
    assert.deepEqual([status, stderr], [0, '']);
    assert.match(stdout, /Delivered/);
    await phone.settled();
    assert.deepEqual(phone.screen().lines.slice(-2), ['<b> & co', 'Tel:5']);
  });

  it('takes a page, a message, a list, a URL and URIs', async () => {
    const { url, pushes } = await servers.phone({ firmware: '4.0' });
    sandbox.write({
      'a.xhtml': `<?xml version="1.0"?>${page('Hi')}`,
      'b.xml': '<PolycomIPPhone><URL priority="High">/b</URL></PolycomIPPhone>',
      'c.spipx': 'Key:Line1\n',
    });
    const contents = [
      ['--data', 'a.xhtml'],
      ['--data', 'b.xml'],
      ['--data', 'c.spipx'],
      ['--url', '/d', '--priority', 'Critical'],
      ['--uri', 'Key:Line1', 'Key:Line2'],
    ];
    for (const args of contents)
      assert.equal((await as('push', url, '--firmware', '4.0', ...args)).stderr, '');
    const list = 'application/x-com-polycom-spipx';
    assert.deepEqual(
      pushes.map(({ priority, content, contentType }) => [priority, content, contentType]),
      [
        ['normal', page('Hi'), 'text/xml'],
        ['high', '/b', list],
        ['normal', 'Key:Line1', list],
        ['critical', '/d', list],
        ['normal', 'Key:Line1\nKey:Line2', list],
      ],
    );
  });

  it('sends a malformed page only with --force, and warns of what the firmware lacks', async () => {
    const { url, pushes } = await servers.phone();
    sandbox.write({ 'a.xhtml': page('<b>') });
    const refused = await as('push', url, '--data', 'a.xhtml');
    assert.deepEqual([refused.status, pushes.length], [1, 0]);
    assert.match(refused.stderr, /XML Error.*--force/s);
    assert.equal((await as('push', url, '--data', 'a.xhtml', '--force')).status, 0);
    assert.match((await as('push', url, '--uri', 'Key:Line1')).stderr, /only from a URL/);
    assert.match((await as('push', url, '--text', 'x'.repeat(1025))).stderr, /1025 bytes/);
  });

  it('pushes once to each phone of a group, and fails when one does', async () => {
    const { url, pushes } = await servers.phone();
    const phones = { a: { address: url, user }, b: { address: await servers.closedPort(), user } };
    sandbox.write({
      'microbrowser.json': JSON.stringify({ version: 1, phones, groups: { all: ['a', 'b'] } }),
    });
    const { status, stdout } = await sandbox.run('push', 'all', 'a', '--text', 'Hi', '--json');
    assert.deepEqual(
      JSON.parse(stdout).map(({ phone, failure }) => [phone, failure]),
      [
        ['a', null],
        ['b', 'unreachable'],
      ],
    );
    assert.deepEqual([status, pushes.length], [1, 1]);
  });

  it('polls a group into one table', async () => {
    const [idle, talking] = [await fleet.phone({ firmware: '4.0' }), await fleet.phone({ firmware: '4.0' })];
    await as('push', talking.url, '--firmware', '4.0', '--priority', 'critical', '--uri', 'Tel:4107');
    await talking.phone.settled();
    const addresses = { a: idle.url, b: talking.url, c: await servers.closedPort() };
    const phones = Object.fromEntries(
      Object.entries(addresses).map(([name, address]) => [name, { address, user }]),
    );
    sandbox.write({
      'microbrowser.json': JSON.stringify({ version: 1, phones, groups: { all: ['a', 'b', 'c'] } }),
    });
    const { status, stdout, stderr } = await as('poll', 'all');
    assert.equal(status, 1);
    assert.match(
      stdout,
      /^a +yes +SoundPoint IP 650 +4\.0\S+ +idle\nb +yes +SoundPoint IP \d+ .* RingBack 4107\nc +no$/m,
    );
    assert.match(stderr, /Answered: 2 of 3 phones\. In a call: 1\./);
  });

  it('exits with 2 for wrong usage, before it sends anything', async () => {
    const { url, requests } = await servers.http((response) => response.end());
    const wrong = [
      [],
      ['--text', 'a', '--url', '/b'],
      ['--text', ''],
      ['--data', 'none'],
      ['--url', '</URL>'],
      ['--text', 'a', '--trust', 'ab'.repeat(32)],
      ['--text', 'a', '--timeout', '0'],
    ];
    for (const args of wrong) assert.equal((await as('push', url, ...args)).status, 2, args.join(' '));
    assert.match((await sandbox.run('push', url, '--text', 'a')).stderr, /Add --user/);
    assert.deepEqual(requests, []);
  });

  it('polls over HTTPS once the certificate is trusted', async () => {
    const { secureUrl } = await fleet.phone({ firmware: '4.0', securePort: 0 });
    const refused = await as('poll', secureUrl, 'device');
    assert.equal(refused.status, 1);
    const { stdout } = await as(
      'poll',
      secureUrl,
      'device',
      '--trust',
      /--trust (\S+)/.exec(refused.stderr)[1],
    );
    assert.match(stdout, /^ {2}Model +SoundPoint IP 650$/m);
  });

  it('listens for the result of firmware 3.1', async () => {
    const reportTo = await servers.closedPort();
    const { url } = await fleet.phone({ reportTo });
    const { stdout } = await as('poll', url, 'call', '--listen', new URL(reportTo).port, '--json');
    assert.equal(JSON.parse(stdout).lines[0].fields.LineState, 'Inactive');
    const deaf = await as('poll', (await fleet.phone()).url, 'call');
    assert.equal(deaf.status, 1);
    assert.match(deaf.stderr, /--listen/);
  });

  it('prints what curl posts, with control characters made safe', async () => {
    let output = '';
    const sink = { write: (text) => (output += text) };
    const terminal = new Terminal({ cwd: sandbox.cwd, colour: false, stdout: sink, stderr: sink });
    const status = run(['listen', '--port', '0'], terminal);
    try {
      const url = await until(() => /http:\S+/.exec(output)[0]);
      await curl('-d', '<OffHookEvent><PhoneIP>&#27;[2J</PhoneIP></OffHookEvent>', url);
      await until(() => assert.match(output, /Off hook event\n {2}Phone IP {2}\\u001b\[2J/));
    } finally {
      process.emit('SIGTERM');
    }
    assert.equal(await status, 0);
  });

  it('lets render fail for an error status with a well-formed page', async () => {
    const { url } = await servers.http((response) => response.writeHead(404).end(page('Gone')));
    for (const args of [[], ['--idle']]) {
      const { status, stdout } = await sandbox.run('render', url, ...args);
      assert.deepEqual([status, stdout.includes('Gone')], [1, true]);
    }
  });
});
