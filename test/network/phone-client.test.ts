import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { inspect } from 'node:util';
import { parseAuthHeader } from '../../core/protocol/auth-header';
import { answerChallenge, findChallenge } from '../../core/protocol/digest';
import { digestTools } from '../../network/digest-tools';
import { PhoneClient } from '../../network/phone-client';
import { HttpTransport } from '../../network/transport';
import { curl, useServers } from './fixtures';

const PAGE = { kind: 'data', priority: 'critical', content: '<p>Café</p>' };
const BODY = '<PolycomIPPhone><Data priority="critical"><p>Café</p></Data></PolycomIPPhone>';
const CHALLENGE = 'Digest realm="PUSH Authentication", nonce="135996943", algorithm=MD5';

const clientOf = (address, password = 'Push') =>
  new PhoneClient(new HttpTransport(), { address, user: 'Push', password });
const challenge = (response, header = CHALLENGE) =>
  response.writeHead(401, { 'WWW-Authenticate': header }).end();
const fieldsOf = (header) => Object.fromEntries(parseAuthHeader(header)[0].parameters);

describe('PhoneClient', () => {
  const servers = useServers();
  const afterChallenge = (respond, header) =>
    servers.http((response, { headers }) =>
      headers.authorization ? respond(response) : challenge(response, header),
    );
  const bodies = ({ requests }) => requests.map(({ body }) => body);

  it('delivers to a simulated phone, once', async () => {
    const { url, pushes, logs } = await servers.phone();
    const result = await clientOf(`${url}/push`).push(PAGE);
    assert.equal(result.delivered, true);
    assert.match(result.message, /^Delivered to 127\.0\.0\.1:\d+ \(200 OK\)\.$/);
    assert.deepEqual(pushes, [{ ...PAGE, contentType: 'text/xml' }]);
    assert.deepEqual(logs, []);
  });

  it('opens every push with an empty request, then sends what a real phone accepted', async () => {
    const server = await afterChallenge((response) => response.end());
    const client = clientOf(server.url);
    await client.push(PAGE);
    await client.push(PAGE);
    assert.deepEqual(bodies(server), ['', BODY, '', BODY]);
    assert.deepEqual(
      server.requests.map(({ headers }) => headers['content-length']),
      ['0', '78', '0', '78'],
    );
    assert.equal(
      fieldsOf(server.requests[1].headers.authorization).response,
      'd52ea24e8b877732b8125be52dfe033e',
    );
  });

  for (const header of [
    CHALLENGE,
    'Digest realm="a \\"b\\", c", nonce="x=/+", opaque="o"',
    'Digest realm="r", nonce="n", qop="auth-int, auth"',
    'Digest realm="r", nonce="n", qop="auth-int"',
    'Digest realm="r", nonce="n", qop="auth", algorithm=MD5-sess',
  ]) {
    it(`answers as curl does: ${header}`, async () => {
      const { url, requests } = await afterChallenge((response) => response.end(), header);
      await curl('--digest', '-u', 'desk:p:a"ss', `${url}/push`);
      const theirs = fieldsOf(requests[1].headers.authorization);
      const login = { user: 'desk', password: 'p:a"ss' };
      const ours = answerChallenge(
        findChallenge([header]),
        login,
        { method: 'GET', uri: '/push' },
        digestTools,
        theirs.cnonce,
      );
      assert.deepEqual(fieldsOf(ours), theirs);
    });
  }

  it('sends the push once to a server that asks for no login', async () => {
    const server = await servers.http((response, { body }) => response.writeHead(body ? 202 : 400).end());
    assert.equal((await clientOf(server.url).push(PAGE)).delivered, true);
    assert.deepEqual(bodies(server), ['', BODY]);
  });

  it('answers a stale nonce one more time, and no further', async () => {
    const server = await afterChallenge((response) =>
      challenge(response, 'Digest realm=r, nonce=new, stale=TRUE'),
    );
    assert.equal((await clientOf(server.url).push(PAGE)).answer.status, 401);
    assert.equal(server.requests.length, 3);
    assert.equal(fieldsOf(server.requests[2].headers.authorization).nonce, 'new');
  });

  for (const [status, phone, cure] of [
    [401, {}, /apps\.push\.password/],
    [403, { values: { 'apps.push.password': 'hunter2' }, outcome: () => 'filtered' }, /messageType/],
    [404, { model: '600' }, /XML API/],
  ]) {
    it(`names the cure for ${status}, and never the password`, async () => {
      const client = clientOf((await servers.phone(phone)).url, 'hunter2');
      const result = await client.push(PAGE);
      assert.deepEqual(
        [result.failure, result.answer.status, result.mayHaveArrived],
        ['refused', status, false],
      );
      assert.match(result.message, cure);
      assert.doesNotMatch(inspect([result, client], { depth: null }), /hunter2/);
    });
  }

  it('gives neither password nor push to a server that wants Basic, or redirects', async () => {
    for (const [status, cure] of [
      [401, /does not offer Digest/],
      [302, /never followed/],
    ]) {
      const headers = { 'WWW-Authenticate': 'Basic realm="r"', Location: '/login' };
      const server = await servers.http((response) => response.writeHead(status, headers).end());
      assert.match((await clientOf(server.url).push(PAGE)).message, cure);
      assert.deepEqual(bodies(server), ['']);
    }
  });

  it('knows that nothing arrived when the handshake fails', async () => {
    const silent = await servers.http(() => undefined);
    for (const [address, failure, message, options] of [
      [await servers.closedPort(), 'unreachable', /refused the connection\. Check the address/],
      [`https://${silent.host}`, 'tls', /does not speak HTTPS\. Use http/],
      [silent.url, 'timeout', /did not answer in 0.05 s\. Check/, { timeoutMs: 50 }],
      [silent.url, 'aborted', /not sent/, { signal: AbortSignal.abort() }],
    ]) {
      const result = await clientOf(address).push(PAGE, options);
      assert.deepEqual([result.failure, result.mayHaveArrived], [failure, false]);
      assert.match(result.message, message);
    }
  });

  it('lets the transport know a timeout from a cancellation', async () => {
    const silent = await servers.http(() => undefined);
    const exchanges = [];
    const send = (request) => (exchanges[0] = new HttpTransport().send(request));
    await new PhoneClient({ send }, { address: silent.url, user: 'a', password: 'b' }).push(PAGE, {
      timeoutMs: 50,
    });
    await assert.rejects(exchanges[0], /did not answer in 0\.05 s/);
  });

  it('lets a whole group share one signal, and leaves no listener on it', async () => {
    const { url } = await afterChallenge((response) => response.end());
    const { signal } = new AbortController();
    const warnings = [];
    const note = ({ name }) => warnings.push(name);
    process.on('warning', note);
    await Promise.all(Array.from({ length: 20 }, () => clientOf(url).push(PAGE, { signal })));
    process.off('warning', note);
    assert.deepEqual([warnings, getEventListeners(signal, 'abort')], [[], []]);
  });

  it('never resends a push whose answer was lost, or that was cancelled on its way', async () => {
    const cancel = new AbortController();
    for (const [failure, respond] of [
      ['dropped', (response) => response.destroy()],
      ['aborted', () => cancel.abort()],
    ]) {
      const server = await afterChallenge(respond);
      const result = await clientOf(server.url).push(PAGE, { signal: cancel.signal });
      assert.deepEqual([result.failure, result.mayHaveArrived], [failure, true]);
      assert.match(result.message, /may have arrived/);
      assert.deepEqual(bodies(server), ['', BODY]);
    }
  });
});
