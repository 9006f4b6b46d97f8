import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createServer as createSecureServer } from 'node:https';
import { createServer } from 'node:net';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { PhoneClient } from '../../network/phone-client';
import { HttpTransport } from '../../network/transport';
import { useSandbox } from '../cli/harness';
import { curl, selfSigned, useServers } from './fixtures';

const PUSH = { type: 'data', priority: 'critical', content: 'Hi', contentType: 'text/xml' };
const LOGIN = { user: 'Push', password: 'secret' };

const get = (url, options = {}, request = {}) =>
  new HttpTransport(options).send({ method: 'GET', url, headers: [], maxBytes: 1000, ...request });

describe('servers that are untidy or old', () => {
  const servers = useServers();
  const sandbox = useSandbox();
  const open = [];
  afterEach(() => open.splice(0).forEach((server) => server.close()));

  /** Answers each request with these pieces, one packet each. */
  async function answering(...pieces) {
    const server = createServer({ noDelay: true }, (socket) => {
      socket.on('error', () => undefined);
      socket.once('data', async () => {
        for (const piece of pieces)
          await new Promise((done) => socket.write(piece, () => setImmediate(done)));
        socket.end();
      });
    }).listen(0, '127.0.0.1');
    open.push(server);
    await once(server, 'listening');
    return `http://127.0.0.1:${server.address().port}`;
  }

  async function secure(options) {
    const { url } = await servers.listen(createSecureServer(options, (_, response) => response.end('ok')));
    return url.replace('http:', 'https:');
  }

  const OK = 'HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok';
  const TAKEN = {
    '100 Continue before the answer': ['HTTP/1.1 100 Continue\r\n\r\n', OK],
    '100 Continue in the same packet': [`HTTP/1.1 100 Continue\r\n\r\n${OK}`],
    'a 20 KB header': [`HTTP/1.1 200 OK\r\nX-Long: ${'a'.repeat(20_000)}\r\nContent-Length: 2\r\n\r\nok`],
    'a repeated Content-Length': ['HTTP/1.1 200 OK\r\nContent-Length: 2\r\ncontent-length: 2\r\n\r\nok'],
    'bare LF line ends': ['HTTP/1.0 200 OK\nContent-Type: text/html\n\nok'],
    'a folded header': ['HTTP/1.1 200 OK\r\nX-A: b\r\n c\r\nContent-Length: 2\r\n\r\nok'],
    'a head that comes a byte at a time': [...OK],
  };
  for (const [what, pieces] of Object.entries(TAKEN)) {
    it(`takes ${what}, as curl does`, async () => {
      const url = await answering(...pieces);
      assert.equal(await curl(url), 'ok');
      const { status, body } = await get(url);
      assert.deepEqual([status, String(Buffer.from(body))], [200, 'ok']);
      const result = await new PhoneClient(new HttpTransport(), { address: url, ...LOGIN }).push(PUSH);
      assert.equal(result.delivered, true, result.message);
    });
  }

  it('leaves line ends in the body alone', async () => {
    const { body } = await get(await answering('HTTP/1.0 200 OK\n\na\n\nb\r\n'));
    assert.equal(String(Buffer.from(body)), 'a\n\nb\r\n');
  });

  it('names the cause of what it cannot take', async () => {
    const refused = [
      ['HTTP/1.1 200 OK\r\nContent-Length: 2\r\nContent-Length: 3\r\n\r\nok', /Content-Length/],
      [
        'HTTP/1.1 200 OK\r\nContent-Length: 9\r\nConnection: close\r\n\r\nok',
        /as long as its Content-Length/,
      ],
      ['SSH-2.0-OpenSSH\r\n', /valid HTTP/],
    ];
    for (const [answer, message] of refused) await assert.rejects(get(await answering(answer)), { message });
  });

  it('speaks TLS 1.0 only when asked to', async () => {
    const identity = selfSigned();
    const old = { minVersion: 'TLSv1', maxVersion: 'TLSv1', ciphers: 'DEFAULT@SECLEVEL=0' };
    const url = await secure({ ...identity, ...old });
    const trust = { certificates: [identity.cert] };
    await assert.rejects(get(url, trust), { reason: 'old-tls' });
    const push = await new PhoneClient(new HttpTransport(trust), { address: url, ...LOGIN }).push(PUSH);
    assert.match(push.message, /--allow-tls1|allowTls1|TLS 1\.0/);
    assert.equal((await get(url, trust, { allowTls1: true })).status, 200);
    await assert.rejects(get(url, {}, { allowTls1: true }), { reason: 'certificate' });
  });

  it('trusts NODE_EXTRA_CA_CERTS besides the certificates that it is given', async () => {
    const [extra, own] = [selfSigned(), selfSigned()];
    writeFileSync(sandbox.path('extra.pem'), extra.cert);
    const urls = [await secure(extra), await secure(own), await secure(selfSigned())];
    const script = `
      const { HttpTransport } = require(${JSON.stringify(require.resolve('../../network/transport'))});
      const transport = new HttpTransport({ certificates: [${JSON.stringify(own.cert)}] });
      const get = (url) => transport.send({ method: 'GET', url, headers: [], maxBytes: 9 });
      Promise.allSettled(${JSON.stringify(urls)}.map(get)).then((all) => console.log(all.map((one) => one.status).join()));`;
    const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', '-e', script], {
      env: { ...process.env, NODE_EXTRA_CA_CERTS: sandbox.path('extra.pem') },
    });
    assert.equal(stdout.trim(), 'fulfilled,fulfilled,rejected');
  });

  it('counts each use of a nonce, also after a 404', async () => {
    const { url, requests } = await servers.http((response, { url: path, headers }) => {
      if (!headers.authorization)
        response.writeHead(401, { 'WWW-Authenticate': 'Digest realm="r", nonce="n", qop="auth"' });
      else response.writeHead(path.startsWith('/polling') ? 404 : 200);
      response.end();
    });
    await new PhoneClient(new HttpTransport(), { address: url, ...LOGIN }).poll('device');
    const counts = requests.flatMap(({ headers }) => /nc=(\w+)/.exec(headers.authorization)?.[1] ?? []);
    assert.deepEqual(counts, ['00000001', '00000002']);
  });

  it('never has two requests open to one phone', async () => {
    let [now, most] = [0, 0];
    const { url, requests } = await servers.http((response) => {
      most = Math.max(most, ++now);
      setTimeout(() => {
        now--;
        response.end();
      }, 10);
    });
    const client = () => new PhoneClient(new HttpTransport(), { address: url, ...LOGIN });
    await Promise.all([client().push(PUSH), client().push(PUSH), client().poll('call'), client().capture()]);
    assert.ok(requests.length >= 7);
    assert.equal(most, 1);
  });
});
