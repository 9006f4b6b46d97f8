import assert from 'node:assert/strict';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { URI_LIST_TYPE } from '../../core/facts/uris';
import { describeField, fieldFiles, readField, readFieldText } from '../support/field';
import { curl, openSocket, rawExchange, useServers } from './fixtures';

const envelope = (content) => `<PolycomIPPhone><Data priority=Critical>${content}</Data></PolycomIPPhone>`;
const ACCEPTED = 'Push Message will be displayed successfully';
const nonce = '135996943';
const AUTHORIZATION = `Authorization: Digest username=Push, realm="PUSH Authentication", nonce=${nonce}, uri=/push, response=d52ea24e8b877732b8125be52dfe033e\r\n`;
const post = (body, headers = AUTHORIZATION, length = body.length) =>
  `POST /push HTTP/1.1\r\n${headers}Content-Length: ${length}\r\n\r\n${body}`;

describe('the web server of a simulated phone', () => {
  const servers = useServers();
  const login = ['--digest', '-u', 'Push:Push'];

  it('takes a push from curl, without a word about its empty first request', async () => {
    const { url, pushes, logs } = await servers.phone();
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+$/);
    assert.equal(
      await curl(...login, '-H', `Content-Type: ${URI_LIST_TYPE}`, '-d', envelope('Tel:7'), `${url}/push`),
      ACCEPTED,
    );
    assert.deepEqual(pushes, [
      { kind: 'data', priority: 'critical', content: 'Tel:7', contentType: URI_LIST_TYPE },
    ]);
    assert.deepEqual(logs, []);
  });

  it('answers in the exact form of a phone', async () => {
    const { url } = await servers.phone({ nonce, clock: { now: () => Date.UTC(2027, 0, 5, 7, 8, 9) } });
    const server = 'Server: Polycom SoundPoint IP Telephone HTTPd';
    assert.deepEqual((await rawExchange(url, post(envelope('Hi')))).split('\r\n'), [
      'HTTP/1.1 200 OK',
      server,
      'Date: TUE, 05 JAN 2027 07:08:09 GMT',
      'Connection: keep-alive',
      'Content-length: 43',
      'Content-type: text/html',
      '',
      ACCEPTED,
    ]);
    assert.deepEqual((await rawExchange(url, post('', ''))).split('\r\n').slice(0, -2), [
      'HTTP/1.1 401 Unauthorized',
      server,
      `WWW-Authenticate: Digest realm="PUSH Authentication", nonce="${nonce}", algorithm=MD5`,
      'Content-Type: text/html',
      'Content-Length: 145',
    ]);
  });

  const hello = ['-d', envelope('Hi')];
  const large = 'x'.repeat(2049);
  for (const [name, phone, args, status, reason] of [
    ['a model without the API', { model: '601' }, hello, 404, /601 has no XML API/],
    ['a blank password', { values: { 'apps.push.password': '' } }, hello, 404, /apps\.push\.password/],
    ['a disabled server', { values: { 'httpd.enabled': '0' } }, hello, 404, /httpd\.enabled/],
    ['no login, before the body', {}, ['-d', large], 401, /no credentials/],
    ['a wrong password, before the method', {}, ['--digest', '-u', 'Push:hunter2'], 401, /password is wrong/],
    ['Basic', {}, ['-u', 'Push:Push', ...hello], 401, /Basic/],
    ['PUT, before the size', {}, [...login, '-X', 'PUT', '-d', envelope(large)], 405, /must be a POST/],
    ['large Data, before the envelope', {}, [...login, '-d', `<Data>${large}</Data>`], 413, /2049 bytes/],
    ['a large body on 4.0', { firmware: '4.0' }, [...login, '-d', large], 413, /takes 2048/],
    [
      'no root, before the filter',
      { outcome: () => 'filtered' },
      [...login, '-d', 'Hi'],
      400,
      /no <PolycomIPPhone>/,
    ],
    ['a filtered push', { outcome: () => 'filtered' }, [...login, ...hello], 403, /messageType.*critical/],
    ['a full queue', { outcome: () => 'queue-full' }, [...login, ...hello], 403, /queue/],
    ['a fault of its own', { outcome: () => assert.fail('broken') }, [...login, ...hello], 500, /broken/],
  ]) {
    it(`answers ${name} with ${status}, and logs why`, async () => {
      const { url, logs } = await servers.phone(phone);
      assert.match(
        await curl(...args, '-w', '%{http_code}', `${url}/push`),
        new RegExp(`</html>\n${status}$`),
      );
      assert.equal(logs.length, 1);
      assert.match(logs[0], reason);
      assert.doesNotMatch(logs[0], /hunter2/);
    });
  }

  it('names the right path, and keeps a reason text in its error page', async () => {
    const { url } = await servers.phone();
    assert.match(await curl(...login, ...hello, `${url}/Push`), /404 Not Found.*go to \/push/s);
    assert.match(await curl(...login, '-d', 'Hi', `${url}/push`), /&lt;PolycomIPPhone&gt;/);
  });

  it('takes several pushes on one connection, and one in chunks', async () => {
    const { url, pushes } = await servers.phone({ nonce, outcome: () => 'queued' });
    const answers = await rawExchange(url, post('', '') + post(envelope('1')) + post(envelope('2')));
    assert.deepEqual(answers.match(/HTTP\/1.1 \d+/g), ['HTTP/1.1 401', 'HTTP/1.1 200', 'HTTP/1.1 200']);
    await curl(...login, '-H', 'Transfer-Encoding: chunked', '-d', envelope('3'), `${url}/push`);
    assert.deepEqual(
      pushes.map(({ content }) => content),
      ['1', '2', '3'],
    );
  });

  it('closes the connection of a client that reads until the end', async () => {
    const socket = await openSocket((await servers.phone({ nonce, requestTimeoutMs: 600_000 })).url);
    socket.write(post(envelope('Hi'), `${AUTHORIZATION}Connection: close\r\n`));
    assert.ok((await text(socket)).endsWith(ACCEPTED));
  });

  it('refuses a body over 1 MB without waiting for its end', async () => {
    const { url, pushes } = await servers.phone({ nonce });
    const chunk = `100001\r\n${'x'.repeat(0x100001)}\r\n`;
    for (const request of [
      post('x', AUTHORIZATION, 2 ** 30),
      `POST /push HTTP/1.1\r\n${AUTHORIZATION}Transfer-Encoding: chunked\r\n\r\n${chunk}`,
    ]) {
      const socket = await openSocket(url);
      socket.write(request);
      assert.match(String((await once(socket, 'data'))[0]), /^HTTP\/1.1 413 /);
      socket.destroy();
    }
    assert.deepEqual(pushes, []);
  });

  it('outlives clients that stall, break off or talk nonsense, and runs none of their pushes', async () => {
    const { url, pushes } = await servers.phone({ nonce, requestTimeoutMs: 500 });
    const partial = post(envelope('Tel:7'), AUTHORIZATION, 500);
    const stalled = await openSocket(url);
    stalled.write(partial);
    await rawExchange(url, partial);
    assert.match(await rawExchange(url, '\x16\x03\x01 hello'), /^HTTP\/1.1 400 /);
    assert.match(await text(stalled), /^HTTP\/1.1 408 /);
    assert.equal(await curl(...login, ...hello, `${url}/push`), ACCEPTED);
    assert.deepEqual(
      pushes.map(({ content }) => content),
      ['Hi'],
    );
  });

  it('explains a busy or impossible port, and frees its own although a client is connected', async () => {
    const { url, close } = await servers.phone();
    const port = Number(new URL(url).port);
    await assert.rejects(servers.phone({ port }), {
      name: 'InputError',
      message: new RegExp(`${port}: it is already in use`),
    });
    await assert.rejects(servers.phone({ port: 70000 }), { name: 'InputError', message: /not a port/ });
    (await openSocket(url)).on('error', () => undefined);
    await close();
    assert.equal((await servers.phone({ port })).url, url);
  });

  describeField('against captures of real phones', () => {
    for (const name of fieldFiles('push', /\.request\.http$/)) {
      it(`answers ${name} byte for byte`, async () => {
        const expected = readFieldText('push', name.replace('request', 'response'));
        const clock = { now: () => Date.parse(/Date: (.*)/.exec(expected)[1]) };
        const { url, pushes } = await servers.phone({ model: '560', firmware: '4.0', nonce, clock });
        assert.equal(await rawExchange(url, readField('push', name)), expected);
        assert.equal(pushes[0].priority, 'critical');
      });
    }

    it('refuses a login with the same page', async () => {
      assert.equal(
        await curl(`${(await servers.phone()).url}/push`),
        readFieldText('polls', '401-body.html'),
      );
    });
  });
});
