import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:https';
import { blackBmp, html } from '../core/phone/bench';
import { selfSigned, useServers } from '../network/fixtures';
import { useLivePhones } from './live-phone';

describe('HTTP from a phone', () => {
  const servers = useServers();
  const livePhone = useLivePhones();

  for (const [firmware, version] of [
    ['3.1', '3.1.2.0392'],
    ['3.2', '3.2.3.1734'],
    ['3.3', '3.3.5.0247'],
    ['4.0', '4.0.15.1047 Type/Application'],
  ]) {
    it(`has only the phone's headers on ${firmware}`, async () => {
      const { url, host, requests } = await servers.http((response) =>
        response.end(html('<a href="b">On</a>')),
      );
      await livePhone(url, { firmware }).run('open /', 'follow On');
      assert.deepEqual(requests[1].headers, {
        host,
        connection: 'keep-alive',
        'user-agent': `Microbrowser/1.1 PolycomSoundPointIP-SPIP_650-UA/${version}`,
        accept: '*/*',
      });
    });
  }

  it('keeps a cookie jar for each browser', async () => {
    const { url, requests } = await servers.http((response, request) =>
      response.setHeader('Set-Cookie', `from=${request.url}`).end(html('Hi')),
    );
    const { run } = livePhone(url, {
      set: { 'mb.idleDisplay.home': `${url}/idle`, 'mb.idleDisplay.refresh': '1' },
    });
    await run();
    await run('open /main', 'softkey Refresh', 'wait 5');
    const cookies = requests.map(({ headers }) => headers.cookie);
    assert.deepEqual(cookies, [undefined, undefined, 'from=/main', 'from=/idle']);
  });

  it('asks the proxy for the whole URL', async () => {
    const proxy = await servers.http((response) => response.end(html('Proxied')));
    const site = await servers.closedPort();
    await livePhone(site, { set: { 'mb.proxy': proxy.host } }).run('open /a?b', 'expect text Proxied');
    assert.equal(proxy.requests[0].url, `${site}/a?b`);
  });

  it('trusts an unknown authority only when given its certificate', async () => {
    const keys = selfSigned();
    const { host } = await servers.listen(createServer(keys, (_, response) => response.end(html('Secure'))));
    await livePhone(`https://${host}`, { certificates: [keys.cert] }).run('open /', 'expect text Secure');
    const { run, cause } = livePhone(`https://${host}`);
    assert.equal((await run('open /')).error, 'Secure connection failed');
    assert.match(cause(), /self.signed/);
  });

  it('fetches an image once for each page, and caches nothing', async () => {
    const { url, requests } = await servers.http((response, request) => {
      response.setHeader('Cache-Control', 'max-age=3600').setHeader('ETag', '"1"');
      response.end(request.url === '/' ? html('<img src="a.bmp"/><img src="/a.bmp"/>') : blackBmp(4, 4));
    });
    await livePhone(url).run('open /', 'softkey Refresh');
    assert.equal(requests.map((request) => request.url).join(' '), '/ /a.bmp / /a.bmp');
    assert.ok(requests.every(({ headers }) => !('if-none-match' in headers)));
  });

  it('logs both sides of each exchange, with the start of a text body', async () => {
    const page = html(`<img src="a.bmp"/>${'word '.repeat(9000)}`);
    const { url, host } = await servers.http((response, request) =>
      response.setHeader('X-App', 'one').end(request.url === '/' ? page : blackBmp(4, 4)),
    );
    const { run, exchanges } = livePhone(url);
    await run('open /');
    const [{ requestHeaders, response }, image] = exchanges();
    assert.deepEqual(
      [requestHeaders[0], response.headers[0]],
      [
        ['Host', host],
        ['X-App', 'one'],
      ],
    );
    assert.deepEqual([response.bytes, response.preview], [page.length, `${page.slice(0, 2000)}…`]);
    assert.equal(image.response.preview, undefined);
  });

  for (const method of ['get', 'post']) {
    it(`shows no password of a ${method} form or a URL, even when the server echoes it`, async () => {
      const form = `<form action="in" method="${method}"><input type="password" name="p[in]"/>
        <input type="password" name="old" value="formerly"/><input type="password" name="short" value="Q7"/>
        <input type="submit"/></form>`;
      const { host, requests } = await servers.http((response, { url, body, headers }) => {
        if (url === '/') response.end(html(form));
        else if (url.startsWith('/in'))
          response.writeHead(307, { Location: '/out?again=tiger%20lily' }).end();
        else response.writeHead(403).end(html(`tiger lily ${headers.authorization} ${body}`));
      });
      const { phone, run, cause } = livePhone(`http://ann:walrus@${host}`);
      const { url } = await run('open /', 'type tiger lily', 'follow Submit');
      assert.match(requests[1].url + requests[1].body, /p%5Bin%5D=tiger\+lily&old=formerly&short=Q7/);
      assert.equal(requests[1].headers.authorization, 'Basic YW5uOndhbHJ1cw==');
      assert.equal(url, `http://${host}/out?again=(hidden)`);
      assert.doesNotMatch(JSON.stringify([phone.logEntries, cause()]), /tiger|formerly|Q7|walrus|YW5uOndh/);
    });
  }

  it('says why it neither runs a script nor follows a meta refresh', async () => {
    const page = html('<meta http-equiv="Refresh" content="1"/><script/><script/>');
    const { url, requests } = await servers.http((response) => response.end(page));
    const { run, log } = livePhone(url);
    await run('open /', 'wait 5');
    assert.equal(requests.length, 1);
    assert.deepEqual(log().match(/Ignored <\w+/g), ['Ignored <meta', 'Ignored <script']);
  });
});

describe('a phone whose server fails', () => {
  const servers = useServers();
  const livePhone = useLivePhones();

  const flood = (response) => {
    const chunk = Buffer.alloc(1 << 20, ' ');
    response.on('drain', () => response.write(chunk)).write(chunk);
  };
  const redirectTo = (location) => (response) => response.writeHead(302, { location }).end();

  /** `/bad` goes to `respond`. `held` gives the next response to it, and a promise of its socket's end. */
  async function site(respond = () => undefined) {
    const waiting = [];
    const server = await servers.http((response, { url }) => {
      if (!url.startsWith('/bad')) {
        if (url === '/ticker') response.setHeader('Refresh', '10');
        response.end(html(url === '/pictures' ? 'Text<img src="bad"/>' : `<a href="bad">Page ${url}</a>`));
        return;
      }
      waiting.shift()?.({ response, closed: once(response, 'close') });
      respond(response);
    });
    return { ...server, held: () => new Promise((resolve) => waiting.push(resolve)) };
  }

  for (const [title, respond, line, reason] of [
    [
      'an empty 500',
      (response) => response.writeHead(500).end(),
      '500 Internal Server Error',
      /answered 500/,
    ],
    ['a 500 with a page', (response) => response.writeHead(500).end(html('Sorry')), 'Sorry', /answered 500/],
    [
      'a 500 with plain text',
      (response) => response.writeHead(500).end('Oops'),
      'XML Error (1,0) syntax error',
      /answered 500.*not well-formed/,
    ],
    ['an endless body', flood, 'Page too large', /is over \d+ bytes/],
    [
      'a body that breaks off',
      (response) => response.write('<html>', () => response.destroy()),
      'Connection lost',
      /before its answer was complete/,
    ],
    [
      'an answer that is not HTTP',
      (response) => response.socket.end('Hello\r\n\r\n'),
      'Connection lost',
      /valid HTTP/,
    ],
    ['a redirect loop', redirectTo('/bad'), 'Too many redirects', /more than 5 times/],
    ['a redirect to a file', redirectTo('file:///page.xhtml'), 'Invalid URL', /not an http or https URL/],
  ]) {
    it(`explains ${title}, and goes back`, async () => {
      const { run, cause } = livePhone((await site(respond)).url);
      assert.deepEqual((await run('open /', 'press Select')).lines, [line]);
      assert.match(cause(), reason);
      await run('softkey Back', 'expect text Page /');
      assert.equal(cause(), null);
    });
  }

  it('explains a refused connection', async () => {
    const { run, cause } = livePhone(await servers.closedPort());
    await run('open /', 'expect text Unable to connect', 'expect softkeys Home, Refresh, Back, Exit');
    assert.match(cause(), /refused the connection/);
  });

  for (const [title, respond] of [
    ['no answer', undefined],
    ['a body that stalls', (response) => response.write('<html>')],
  ]) {
    it(`gives up on ${title} after 30 seconds, and closes the socket`, async () => {
      const { url, held } = await site(respond);
      const { phone, clock, run, cause } = livePhone(url);
      phone.open(`${url}/bad`);
      const { closed } = await held();
      await clock.advance(30_000);
      assert.equal((await run()).error, 'Request timed out');
      assert.match(cause(), /within 30 seconds/);
      await closed;
    });
  }

  for (const [title, respond, reason] of [
    ['is no picture', (response) => response.end('<html/>'), /BMP/],
    ['is cut short', (response) => response.end(blackBmp(8, 8).subarray(0, 30)), /ends|cut|short|damaged/],
    ['is missing', (response) => response.writeHead(404).end(), /404/],
    ['never ends', flood, /mb.limits.cache/],
  ]) {
    it(`draws the page without an image that ${title}`, async () => {
      const { phone, run, log } = livePhone((await site(respond)).url);
      await run('open /pictures', 'expect text Text');
      assert.match(/Left out the image \S+ (.*)/.exec(log())[1], reason);
      assert.match(phone.page.page.omissions.join(), reason);
    });
  }

  it('closes the socket on Stop, and keeps the page and its Refresh', async () => {
    const { url, held, requests } = await site();
    const { phone, clock, run } = livePhone(url);
    await run('open /ticker');
    phone.press('Select');
    const { closed } = await held();
    await clock.advance(10_000);
    phone.press('SoftKey4');
    await closed;
    await run('expect text Page /ticker', 'wait 10');
    assert.equal(requests.map((request) => request.url).join(' '), '/ticker /bad /ticker');
  });

  it('says that its first page was stopped, and tries again on Refresh, also while busy', async () => {
    const { url, held } = await site();
    const { phone, run } = livePhone(url);
    phone.open(`${url}/bad`);
    await held();
    phone.press('SoftKey2');
    await held();
    phone.press('SoftKey4');
    await run('expect text Stopped');
    phone.press('SoftKey2');
    (await held()).response.end(html('At last'));
    assert.deepEqual((await run()).lines, ['At last']);
  });

  it('explains a list of URIs in place of its first page', async () => {
    const { url } = await site((response) =>
      response.setHeader('Content-Type', 'application/x-com-polycom-spipx').end('Key:Mute'),
    );
    const { run, cause } = livePhone(url);
    await run('open /bad', 'expect text Unable to show page');
    assert.match(cause(), /only when a push names it/);
  });

  it('keeps a newer page when an older one answers late', async () => {
    const { url, held } = await site();
    const { phone, run } = livePhone(url);
    phone.open(`${url}/bad`);
    const { response, closed } = await held();
    phone.open(`${url}/new`);
    response.end(html('Late'));
    await closed;
    assert.deepEqual((await run()).lines, ['Page /new']);
  });

  it('shows the latest failure in an idle window that never had a page', async () => {
    const statuses = [500, 503];
    const { url } = await site((response) => response.writeHead(statuses.shift()).end());
    const { run } = livePhone(url, {
      set: { 'mb.idleDisplay.home': `${url}/bad`, 'mb.idleDisplay.refresh': '5' },
    });
    assert.equal((await run()).error, '500 Internal Server Error');
    assert.equal((await run('wait 5')).error, '503 Service Unavailable');
  });

  it('leaves no socket or timer when disposed of', async () => {
    const { url, held } = await site();
    const timers = new Set();
    const after = (_, task) => (timers.add(task), () => timers.delete(task));
    const { phone, run } = livePhone(url, { firmware: '4.0', clock: { now: () => 0, after } });
    await run('open /ticker');
    phone.press('Select');
    phone.openIdle(`${url}/bad`);
    const requests = await Promise.all([held(), held()]);
    assert.notEqual(timers.size, 0);
    phone.dispose();
    await Promise.all([phone.settled(), ...requests.map(({ closed }) => closed)]);
    assert.equal(timers.size, 0);
  });
});
