import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:https';
import { pipeline, Readable } from 'node:stream';
import { headerValues } from '../../core/base/ports';
import { HttpTransport } from '../../network/transport';
import { openSocket, selfSigned, useServers } from './fixtures';

const get = (url, extra, transport = new HttpTransport()) =>
  transport.send({ method: 'GET', url, headers: [], maxBytes: 1000, ...extra });
const textOf = ({ body }) => new TextDecoder().decode(body);

describe('HttpTransport', () => {
  const servers = useServers();

  it('adds only the headers that HTTP needs, follows no redirect, and keeps the answer as it came', async () => {
    const { url, host, requests } = await servers.http((response) =>
      response
        .writeHead(302, 'Over There', ['LOCATION', '/b', 'Set-Cookie', 'a=1', 'Set-Cookie', 'b=2'])
        .end('moved'),
    );
    const response = await get(`${url}/a b?c#d`, { headers: [['User-Agent', 'Phone']] });
    assert.deepEqual(
      requests.map((request) => request.url),
      ['/a%20b?c'],
    );
    assert.deepEqual(requests[0].rawHeaders, [
      'host',
      host,
      'connection',
      'keep-alive',
      'User-Agent',
      'Phone',
    ]);
    assert.deepEqual([response.status, response.statusText, textOf(response)], [302, 'Over There', 'moved']);
    assert.deepEqual(response.headers[0], ['LOCATION', '/b']);
    assert.deepEqual(headerValues(response.headers, 'set-cookie'), ['a=1', 'b=2']);
  });

  it('reads an answer that ends with its connection', async () => {
    const { url } = await servers.http(({ socket }) => socket.end('HTTP/1.0 200 OK\r\n\r\nold'));
    assert.equal(textOf(await get(url)), 'old');
  });

  it('takes a body at the limit, and hangs up on an endless one', async () => {
    const exact = await servers.http((response) => response.end('x'.repeat(1000)));
    assert.equal((await get(exact.url)).body.length, 1000);

    let hungUp;
    const endless = await servers.http((response) => {
      const source = new Readable({ read: () => source.push('x'.repeat(100)) });
      hungUp = new Promise((resolve) => pipeline(source, response, resolve));
    });
    await assert.rejects(get(endless.url), { failure: 'too-large' });
    await hungUp;
  });

  it('names each failure', async () => {
    const cut = await servers.http(({ socket }) =>
      socket.end('HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nx'),
    );
    const garbled = await servers.http(({ socket }) => socket.end('SSH-2.0\r\n'));
    const stalled = await servers.http((response) => response.write('x'));
    await assert.rejects(get(await servers.closedPort()), { failure: 'unreachable' });
    await assert.rejects(get(cut.url), { failure: 'dropped', message: /before its answer was complete/ });
    await assert.rejects(get(garbled.url), { failure: 'dropped', message: /valid HTTP/ });
    await assert.rejects(get(stalled.url, {}, new HttpTransport({ timeoutMs: 50 })), { failure: 'timeout' });
    await assert.rejects(get('file:///page.html'), { failure: 'forbidden' });
    await assert.rejects(get(cut.url, { headers: [['A', 'b\r\nC: d']] }), { failure: 'forbidden' });
    assert.equal(cut.requests.length, 1);
  });

  it('cancels what is running when it is closed, and all that follows', async () => {
    const transport = new HttpTransport();
    const { url } = await servers.http(() => transport.close());
    await assert.rejects(get(url, {}, transport), { failure: 'aborted' });
    await assert.rejects(get(url, {}, transport), { failure: 'aborted' });
  });

  it('sends nothing of a request that is cancelled before it has connected', async () => {
    const { url, requests } = await servers.http((response) => response.end());
    const cancel = new AbortController();
    const cancelled = get(`${url}/cancelled`, { signal: cancel.signal });
    cancel.abort();
    await assert.rejects(cancelled, { failure: 'aborted' });
    await get(`${url}/later`);
    assert.deepEqual(
      requests.map((request) => request.url),
      ['/later'],
    );
  });

  it('asks a proxy for the whole URL', async () => {
    const origin = await servers.closedPort();
    const proxy = await servers.http((response) => response.end('via proxy'));
    assert.equal(textOf(await get(`${origin}/a?b`, { proxy: proxy.host })), 'via proxy');
    assert.deepEqual(
      [proxy.requests[0].url, proxy.requests[0].headers.host],
      [`${origin}/a?b`, new URL(origin).host],
    );
    await assert.rejects(get(proxy.url, { proxy: new URL(origin).host }), {
      failure: 'unreachable',
      message: /the proxy/,
    });
    await assert.rejects(get(proxy.url, { proxy: 'a b' }), { failure: 'forbidden', message: /host:port/ });
  });

  describe('over TLS', () => {
    let identity;
    before(() => (identity = selfSigned()));
    const trusting = () => new HttpTransport({ certificates: [identity.cert] });
    const secureServer = () =>
      servers.listen(createServer(identity, (_, response) => response.end('secret')));

    async function tunnellingProxy(onConnect) {
      const proxy = await servers.http((response) => response.destroy());
      proxy.server.on('connect', onConnect);
      return proxy.host;
    }

    it('trusts a self-signed certificate only when given it', async () => {
      const url = `https://${(await secureServer()).host}`;
      await assert.rejects(get(url), { failure: 'tls', message: /self.signed/ });
      assert.equal(textOf(await get(url, {}, trusting())), 'secret');
    });

    it('tunnels through a proxy, and still checks the certificate', async () => {
      const { url, host } = await secureServer();
      const asked = [];
      const proxy = await tunnellingProxy(async (request, socket) => {
        asked.push(request.url);
        const upstream = await openSocket(url);
        socket.write('HTTP/1.1 200 OK\r\n\r\n');
        pipeline(socket, upstream, socket, () => undefined);
      });
      assert.equal(textOf(await get(`https://${host}`, { proxy }, trusting())), 'secret');
      await assert.rejects(get(`https://${host}`, { proxy }), { failure: 'tls' });
      assert.deepEqual(asked, [host, host]);
    });

    it('reports a proxy that refuses or drops the tunnel', async () => {
      const url = `https://${(await secureServer()).host}`;
      for (const [answer, message] of [
        ['HTTP/1.1 407 No\r\n\r\n', /status 407/],
        ['', /the proxy/],
      ]) {
        const proxy = await tunnellingProxy((_, socket) => socket.end(answer));
        await assert.rejects(get(url, { proxy }), { failure: 'unreachable', message });
      }
    });

    it('closes its socket when cancelled during the handshake', async () => {
      const cancel = new AbortController();
      const { server, host } = await servers.http(() => undefined);
      const request = get(`https://${host}`, { signal: cancel.signal });
      const [socket] = await once(server.removeAllListeners('connection'), 'connection');
      await once(socket, 'data');
      cancel.abort();
      await Promise.all([assert.rejects(request, { failure: 'aborted' }), once(socket, 'end')]);
      socket.destroy();
    });

    it('tells a closed port from a server that speaks no HTTPS', async () => {
      const closed = (await servers.closedPort()).replace('http:', 'https:');
      const { host } = await servers.http((response) => response.end());
      await assert.rejects(get(closed), { failure: 'unreachable', message: /refused the connection/ });
      await assert.rejects(get(`https://${host}`), { failure: 'tls', message: /does not speak HTTPS/ });
    });

    it('closes its socket when cancelled while still connecting', async () => {
      const cancel = new AbortController();
      let ended;
      const proxy = await tunnellingProxy((_, socket) => {
        ended = once(socket.resume(), 'end').then(() => socket.destroy());
        cancel.abort();
      });
      await assert.rejects(get(`https://${proxy}`, { proxy, signal: cancel.signal }), { failure: 'aborted' });
      await ended;
    });
  });
});
