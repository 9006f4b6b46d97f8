import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { createServer } from 'node:http';
import { promisify } from 'node:util';
import { SIMULATOR_LOGIN } from '../../../core/config/settings';
import { curlCommand } from '../../../core/remote/curl';
import { phonesToRetry, pushToGroup } from '../../../core/remote/group-push';
import { identityOf } from '../../../core/remote/identity';
import { observeExchanges } from '../../../core/remote/observe';
import { systemClock } from '../../../network/clock';
import { phoneCertificate } from '../../../network/phone-certificate';
import { peekFingerprint } from '../../../network/remote/pinning';
import { HttpTransport } from '../../../network/transport';
import { curl, useServers } from '../fixtures';
import { useFleet } from './fleet';

const data = (content) => ({ kind: 'data', priority: 'critical', content });
const times = (length, make) => Promise.all(Array.from({ length }, (_, index) => make(index)));

describe('the console’s client', () => {
  const fleet = useFleet();
  const servers = useServers();

  for (const [firmware, via] of [
    ['3.1', 'post'],
    ['3.2', 'post'],
    ['3.3', 'post'],
    ['4.0', 'answer'],
  ]) {
    it(`polls firmware ${firmware}, and learns what it is`, async () => {
      const listener = await fleet.listener();
      const client = fleet.client((await fleet.phone({ firmware, reportTo: listener.url })).url);
      const kinds = ['device', 'call', 'network'];
      const results = await Promise.all(kinds.map((kind) => client.poll(kind, { listener })));
      assert.deepEqual(
        results.map((result) => [result.via, result.report?.kind]),
        kinds.map((kind) => [via, kind]),
      );
      const identity = identityOf(results[0].report);
      assert.deepEqual([identity.model.id, identity.firmware.id], ['650', firmware]);
    });
  }

  it('gives each of several phones on one address its own result, while another hangs', async () => {
    const listener = await fleet.listener({ address: '127.0.0.1' });
    const stop = new AbortController();
    const silent = await servers.listen(createServer());
    const hanging = fleet
      .client(silent.url)
      .poll('network', { listener, signal: stop.signal, timeoutMs: 60_000 });
    const phones = await times(8, (index) => fleet.phone({ serial: index + 1, reportTo: listener.url }));
    const results = await Promise.all(
      phones.map(({ url }) => fleet.client(url).poll('network', { listener })),
    );
    assert.deepEqual(
      results.map(({ report }) => report.fields.MACAddress),
      phones.map(({ phone }) => phone.identity.mac),
    );
    stop.abort();
    assert.equal((await hanging).failure, 'aborted');
  });

  it('passes over the result of another phone', async () => {
    const listener = await fleet.listener();
    const post = (mac) =>
      curl('-d', `<DeviceInformation><MACAddress>${mac}</MACAddress></DeviceInformation>`, listener.url);
    const { url } = await servers.http((response, _, count) => {
      response.end();
      if (count === 2) void post('0b').then(() => post('0a'));
    });
    const { report } = await fleet.client(url).poll('device', { listener, identity: { mac: '0a' } });
    assert.equal(report.fields.MACAddress, '0a');
  });

  for (const challengesFirst of [false, true]) {
    it(`falls back on a 404 that comes ${challengesFirst ? 'after' : 'before'} the login`, async () => {
      const { url } = await servers.http((response, request) => {
        const isKnown = request.url === '/callstateHandler';
        if (!request.headers.authorization && (isKnown || challengesFirst)) {
          response.writeHead(401, { 'WWW-Authenticate': 'Digest realm="r", nonce="1"' }).end();
        } else response.writeHead(isKnown ? 200 : 404).end('<PolycomIPPhone/>');
      });
      assert.equal((await fleet.client(url).poll('call')).report.kind, 'call');
    });
  }

  it('names the parameter that is probably wrong', async () => {
    const listener = await fleet.listener();
    const { url } = await fleet.phone();
    const { message } = await fleet.client(url).poll('call', { listener, timeoutMs: 2000 });
    assert.match(message, /apps\.statePolling\.URL is probably blank or wrong/);
    assert.ok(message.includes(listener.url));
    assert.match((await fleet.client(url, { password: 'x' }).poll('call')).message, /statePolling\.password/);
  });

  it('tests a connection without pushing, and tells an observer no credentials', async () => {
    const { url, pushes } = await servers.phone();
    const seen = [];
    const transport = observeExchanges(new HttpTransport(), systemClock, ({ exchange }) =>
      seen.push(exchange),
    );
    assert.equal((await fleet.client(url, {}, transport).test()).ok, true);
    assert.deepEqual(
      seen.map(({ requestHeaders }) => requestHeaders),
      [[], [['Authorization', 'Digest (hidden)']]],
    );
    assert.equal((await fleet.client(url, { password: 'x' }).test()).failure, 'login');
    assert.equal((await fleet.client(await servers.closedPort()).test()).failure, 'unreachable');
    assert.deepEqual(pushes, []);
  });

  it('trusts a self-signed certificate only by its own fingerprint', async () => {
    const { secureUrl, pushes } = await servers.phone({ firmware: '4.0', securePort: 0 });
    const fingerprint = await peekFingerprint(secureUrl);
    assert.equal(fingerprint, new X509Certificate((await phoneCertificate()).cert).fingerprint256);
    for (const access of [{}, { fingerprint: 'ab'.repeat(32) }]) {
      const { failure, mayHaveArrived } = await fleet.client(secureUrl, access).push(data('no'));
      assert.deepEqual([failure, mayHaveArrived], ['tls', false]);
    }
    await fleet.client(secureUrl, { fingerprint: fingerprint.toLowerCase() }).push(data('yes'));
    assert.deepEqual(
      pushes.map(({ content }) => content),
      ['yes'],
    );
  });

  it('reports each of 500 phones, of which 50 hang or are dead', async () => {
    const hanging = await times(25, () => servers.listen(createServer()));
    const live = await times(450, () => servers.phone());
    const dead = await times(25, async () => ({ url: await servers.closedPort() }));
    const send = (phone) =>
      fleet.client(phone.url).push(data('Drill'), { timeoutMs: hanging.includes(phone) ? 2000 : 60_000 });
    const deliveries = await pushToGroup([...hanging, ...dead, ...live], send, { places: 500 });
    assert.deepEqual(
      deliveries.map(({ result }) => result.failure ?? 'delivered'),
      [...hanging.map(() => 'timeout'), ...dead.map(() => 'unreachable'), ...live.map(() => 'delivered')],
    );
    assert.ok(live.every(({ pushes }) => pushes.length === 1));
    assert.deepEqual(phonesToRetry(deliveries), [...hanging, ...dead]);
  }).timeout(120_000);

  describe('as a curl command', () => {
    for (const content of [
      `it's "$HOME" \`echo x\` $(echo y) \\n 100% !! é\n@z`,
      `%s \\ '\t\r\x1b[2J\u202e1`,
    ]) {
      it(`delivers ${encodeURI(content)} through a shell`, async function () {
        if (process.platform === 'win32') this.skip();
        const [user, password] = ["o'neil $x", 'p a$s"'];
        const { url, pushes } = await servers.phone({
          values: { 'apps.push.username': user, 'apps.push.password': password },
        });
        const command = curlCommand(data(content), { address: url, user });
        await promisify(execFile)('sh', ['-c', command], {
          env: { PATH: process.env.PATH, MICROBROWSER_PASSWORD: password },
        });
        assert.deepEqual(
          pushes.map((push) => push.content),
          [content],
        );
        assert.doesNotMatch(command.replaceAll('\n', ''), /\p{Cc}/u);
      });
    }

    it('quotes for PowerShell', () => {
      const command = curlCommand(
        data("a'b’c\t$d"),
        { address: 'http://phone', user: SIMULATOR_LOGIN.user },
        'powershell',
      );
      assert.ok(command.includes(`>a''b’’c' + [char]9 + '$d<`), command);
    });
  });
});
