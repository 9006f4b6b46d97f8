import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { URI_LIST_TYPE } from '../../core/facts/uris';
import { startPhoneServer } from '../../network/phone-server';
import { toolPath } from '../../scripts/lib/tools';
import { bench, SITE } from '../core/phone/bench';
import { describeField, fieldFiles, fieldPath } from '../support/field';
import { curl, openSocket } from './fixtures';

const ACCEPTED = 'Push Message will be displayed successfully';
const HELLO = '<PolycomIPPhone><Data priority="critical">Hello</Data></PolycomIPPhone>';
const LOGIN = ['--digest', '-u', 'Push:Push'];
const statusOf = async (...args) => (await curl('-w', '%{http_code}', ...args)).slice(-3);

const script =
  (tool, file) =>
  async (url, ...body) => {
    const args = [path.join(__dirname, 'digest-clients', file), url, 'Push', 'Push', ...body];
    return (await promisify(execFile)(toolPath(tool), args)).stdout;
  };

const CLIENTS = {
  curl: (url, ...body) => curl(...LOGIN, ...body.flatMap((text) => ['-d', text]), url),
  Python: script('python', 'push.py'),
  'Perl LWP': script('perl', 'push.pl'),
};

describe('a simulated phone on the wire', () => {
  const open = [];
  afterEach(() => Promise.all(open.splice(0).map((server) => server.close())));

  async function start(firmware, set = {}, routes = {}) {
    const rig = bench(routes, { firmware, set });
    const exchanges = [];
    const server = await startPhoneServer(rig.phone, {
      securePort: 0,
      onExchange: (each) => exchanges.push(each),
    });
    open.push(server);
    return { ...rig, ...server, exchanges };
  }

  for (const [name, client] of Object.entries(CLIENTS)) {
    it(`takes a push and a poll from ${name}`, async () => {
      const { url, run, phone } = await start('4.0');
      assert.equal(await client(`${url}/push`, HELLO), ACCEPTED);
      assert.deepEqual((await run()).lines, ['Hello']);
      assert.equal(await client(`${url}/polling/deviceHandler`), phone.pollResult('device'));
    });
  }

  for (const [firmware, bare] of [
    ['3.1', '200'],
    ['3.2', '404'],
    ['3.3', '404'],
    ['4.0', '404'],
  ]) {
    it(`posts the result of a poll on ${firmware}, and answers a path without /polling with ${bare}`, async () => {
      const set = { 'apps.statePolling.URL': `${SITE}/state`, 'apps.statePolling.responseMode': '1' };
      const { url, run, phone, lastBody } = await start(firmware, set);
      assert.equal(await curl(...LOGIN, '-w', '%{http_code}', `${url}/polling/networkHandler`), '200');
      await run();
      assert.equal(lastBody(), phone.pollResult('network'));
      assert.equal(await statusOf(...LOGIN, `${url}/callstateHandler`), bare);
    });
  }

  for (const [set, args, status, reason] of [
    [{}, [], '200', /apps.statePolling.URL is blank/],
    [{}, ['-X', 'PUT'], '405', /GET or a POST/],
    [{ 'apps.statePolling.password': 'other' }, [], '401', /password is wrong/],
    [{ 'apps.statePolling.username': '' }, [], '404', /Polling is off/],
    [{ 'httpd.enabled': '0' }, [], '404', /httpd.enabled/],
  ]) {
    it(`answers a poll with ${status}, and logs ${reason}`, async () => {
      const { url, log } = await start('3.1', set);
      assert.equal(await statusOf(...LOGIN, ...args, `${url}/polling/callstateHandler`), status);
      assert.match(log(), reason);
    });
  }

  it('serves HTTPS with a certificate that no client trusts unasked, and can insist on it', async () => {
    const { url, secureUrl } = await start('4.0', { 'apps.push.secureTunnelRequired': '1' });
    assert.equal(await curl(...LOGIN, '-k', '-d', HELLO, `${secureUrl}/push`), ACCEPTED);
    await assert.rejects(curl(`${secureUrl}/push`), { code: 60 });
    assert.equal(await statusOf(...LOGIN, '-d', HELLO, `${url}/push`), '403');
    assert.equal(await statusOf(...LOGIN, `${url}/polling/deviceHandler`), '403');
  });

  it('has no HTTPS before 4.0, or when it is turned off', async () => {
    assert.equal((await start('3.3')).secureUrl, undefined);
    assert.equal((await start('4.0', { 'apps.push.secureTunnelEnabled': '0' })).secureUrl, undefined);
  });

  it('closes although a client has not begun its handshake', async () => {
    const { secureUrl, close } = await start('4.0');
    const socket = (await openSocket(secureUrl)).on('error', () => undefined);
    await Promise.all([close(), new Promise((resolve) => socket.resume().on('close', resolve))]);
    assert.ok(socket.destroyed);
  });

  it('tells its host of each request, without the credentials', async () => {
    const { url, exchanges } = await start('3.1');
    await CLIENTS.curl(`${url}/push`, HELLO);
    assert.deepEqual(
      exchanges.map(({ response }) => response.status),
      [401, 200],
    );
    assert.equal(new Map(exchanges[1].request.headers).get('Authorization'), '(hidden)');
  });

  describeField('with the bodies of real clients', () => {
    const EXPLAINED = { 'dailpad-typo.xml': /Ran nothing.*DialPad0/, 'json-quoted.xml': /JSON-encoded/ };
    for (const name of fieldFiles('push', /\.xml$/)) {
      it(`accepts ${name}, and acts on it or says why not`, async () => {
        const { url, run, log, phone } = await start('4.0', { 'apps.push.serverRootURL': SITE });
        const before = phone.screen();
        const body = ['-H', `Content-Type: ${URI_LIST_TYPE}`, '--data-binary', `@${fieldPath('push', name)}`];
        assert.equal(await curl(...LOGIN, ...body, `${url}/push`), ACCEPTED);
        const after = await run();
        if (log() === '') assert.notDeepEqual(after, before);
        if (name in EXPLAINED) assert.match(log(), EXPLAINED[name]);
        assert.doesNotMatch(log(), /emulator failed/);
      });
    }
  });
});
