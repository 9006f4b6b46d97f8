import assert from 'node:assert/strict';
import { VirtualClock } from '../../../core/phone/virtual-clock';
import { TransportError } from '../../../core/base/ports';
import { bench, blackBmp, heldRoute, html, SITE } from './bench';

const redirect = (status, Location) => ({ status, headers: { Location } });

describe('the phone loading pages', () => {
  for (const [options, agent] of [
    [{}, 'Microbrowser/1.1 PolycomSoundPointIP-SPIP_650-UA/3.1.2.0392'],
    [
      { model: '7000', firmware: '4.0', set: { 'sec.tagSerialNo': '1' }, serial: 255 },
      'Microbrowser/1.1 PolycomSoundStationIP-SSIP_7000-UA/4.0.15.1047 (SN:0004f20000ff) Type/Application',
    ],
  ]) {
    it(`calls itself ${agent}`, async () => {
      const { run, requests } = bench({ '/': 'Hi' }, options);
      await run('open /');
      assert.deepEqual(requests[0].headers, [
        ['Host', 'app.test'],
        ['User-Agent', agent],
        ['Accept', '*/*'],
      ]);
    });
  }

  it('resolves links against the address after redirects', async () => {
    const { run, paths } = bench({ '/': redirect(302, 'a/b'), '/a/b': '<a href="c">Next</a>' });
    await run('open /', `expect url ${SITE}/a/b`, 'follow Next');
    assert.deepEqual(paths(), ['/', '/a/b', '/a/c']);
  });

  for (const [status, method] of [
    [301, 'GET'],
    [302, 'GET'],
    [303, 'GET'],
    [307, 'POST'],
  ]) {
    it(`follows a ${status} after a POST with ${method}, also on Refresh`, async () => {
      const form = '<form method="post" action="/save"><input type="submit"/></form>';
      const { run, requests } = bench({ '/': form, '/save': redirect(status, '/done'), '/done': 'Done' });
      await run('open /', 'follow Submit', 'softkey Refresh');
      assert.deepEqual(
        requests.map((request) => request.method),
        ['GET', 'POST', method, method],
      );
    });
  }

  it('gives up after five redirects', async () => {
    const { run, requests } = bench({ '/': redirect(302, '/') });
    assert.equal((await run('open /')).error, 'Too many redirects');
    assert.equal(requests.length, 6);
  });

  it('keeps a cookie whose domain is the name of the host, and has no dot', async () => {
    const { run, lastHeader } = bench({
      '/': { headers: { 'Set-Cookie': 'id=7; Domain=pbx' }, body: '<html/>' },
    });
    await run('open http://pbx/', 'softkey Refresh');
    assert.equal(lastHeader('Cookie'), 'id=7');
    await run('open http://other.pbx/');
    assert.equal(lastHeader('Cookie'), undefined);
  });

  it('keeps cookies, also from a redirect, and apart from the idle browser', async () => {
    const login = { status: 302, headers: { Location: '/', 'Set-Cookie': 'id=7' } };
    const { run, phone, lastHeader } = bench({ '/login': login, '/': 'Hi' });
    await run('open /login');
    assert.equal(lastHeader('Cookie'), 'id=7');
    phone.openIdle(`${SITE}/`);
    await run();
    assert.equal(lastHeader('Cookie'), undefined);
  });

  it('sends credentials as Basic, to their own host only, and never shows them', async () => {
    const routes = { '/': '<a href="in">In</a>', '/in': redirect(302, 'http://other.test/') };
    const { run, phone, requests, lastHeader } = bench(routes);
    const screen = await run('open http://ann:s%40cret@app.test/');
    assert.equal(lastHeader('Authorization'), `Basic ${btoa('ann:s@cret')}`);
    await run('follow In');
    assert.deepEqual(
      requests.map(({ headers }) => headers.length),
      [4, 4, 3],
    );
    assert.doesNotMatch(JSON.stringify([screen, phone.logEntries]), /cret|YW5u/);
  });

  it('goes through the proxy, on port 8080 by default', async () => {
    const { run, requests } = bench({}, { set: { 'mb.proxy': 'proxy.test' } });
    await run('open /');
    assert.equal(requests[0].proxy, 'proxy.test:8080');
  });

  it('honours Refresh without adding to the history', async () => {
    const { run } = bench({ '/': { headers: { Refresh: '5; url=/b' }, body: html('One') }, '/b': 'Two' });
    await run('open /', 'wait 4.9', 'expect text One', 'wait 0.1', 'expect text Two');
    await run('softkey Back', 'expect view idle');
  });

  it('forwards at once on Refresh: 0, but reloads the same page only each second', async () => {
    const { run, paths } = bench({
      '/': { headers: { Refresh: '0;URL=/b' } },
      '/b': { headers: { Refresh: '0' }, body: html('Two') },
    });
    await run('open /', 'expect text Two', 'wait 2');
    assert.deepEqual(paths(), ['/', '/b', '/b', '/b']);
  });

  it('shows an error page, or the status line when there is none', async () => {
    const { run } = bench({ '/': { status: 500, body: html('Sorry') } });
    assert.deepEqual((await run('open /')).lines, ['Sorry']);
    assert.equal((await run('open /gone')).error, '404 Not Found');
  });

  it('shows the XML error and nothing of the page', async () => {
    const { lines, error } = await bench({ '/': '<br>' }).run('open /');
    assert.equal(error, 'XML Error (1,12) mismatched tag');
    assert.deepEqual(lines, [error]);
  });

  it('shows a failure, logs its cause and recovers on Refresh', async () => {
    const routes = { '/': () => Promise.reject(new TransportError('unreachable', 'port 80 refused')) };
    const { run, log } = bench(routes);
    assert.deepEqual((await run('open /')).lines, ['Unable to connect']);
    assert.match(log(), /port 80 refused/);
    routes['/'] = 'Up';
    await run('softkey Refresh', 'expect text Up');
  });

  it('times out on the clock that was given for that', async () => {
    const [held, timeoutClock] = [heldRoute(), new VirtualClock()];
    const { phone, run } = bench({ '/': held.route }, { timeoutClock });
    phone.open(`${SITE}/`);
    const { signal } = await held.asked;
    await timeoutClock.advance(29_999);
    assert.equal(signal.aborted, false);
    await timeoutClock.advance(1);
    assert.equal((await run()).error, 'Request timed out');
    assert.equal(signal.aborted, true);
  });

  it('keeps the previous page on Stop', async () => {
    const held = heldRoute();
    const { phone, run } = bench({ '/': '<a href="slow">Slow</a>', '/slow': held.route });
    await run('open /');
    phone.press('Select');
    assert.deepEqual(phone.screen().softkeys, ['Home', 'Refresh', 'Back', 'Stop']);
    phone.press('SoftKey4');
    held.answer('Late');
    await run('expect text Slow', 'expect softkeys Home, Refresh, Back, Exit');
  });

  it('never lets a late response replace a newer page', async () => {
    const held = heldRoute();
    const { phone, run } = bench({ '/slow': held.route, '/': 'New' });
    phone.open(`${SITE}/slow`);
    phone.open(`${SITE}/`);
    await run();
    held.answer('Old');
    assert.deepEqual((await run()).lines, ['New']);
  });

  it('fetches each image once, and says why one is missing', async () => {
    const page = '<img src="a.bmp"/><img src="/a.bmp"/><img src="gone.bmp"/><img src="text"/>';
    const { run, paths, phone, log } = bench({ '/': page, '/a.bmp': { body: blackBmp(4, 4) }, '/text': 'x' });
    await run('open /');
    assert.deepEqual(paths(), ['/', '/a.bmp', '/gone.bmp', '/text']);
    assert.deepEqual(
      phone.page.layout.boxes.map(({ rect }) => rect.width),
      [4, 4],
    );
    assert.match(log(), /gone\.bmp: the server answered 404/);
    assert.match(log(), /Left out the image \S+text: /);
  });

  it('fetches no more images once the cache is full', async () => {
    const image = { body: blackBmp(16, 16) };
    const routes = { '/': '<img src="a"/><img src="b"/><img src="c"/>', '/a': image, '/b': image };
    const { run, paths, log } = bench(routes, { set: { 'mb.limits.cache': '1' } });
    await run('open /');
    assert.deepEqual(paths(), ['/', '/a', '/b']);
    assert.match(log(), /\/c: .*mb\.limits\.cache/);
  });

  it('reads nothing beyond the node limit', async () => {
    const page = '<p>One</p><p>Two</p><img src="a"/><softkey index="1" action="SoftKey:Exit"/>';
    const { run, paths, log } = bench({ '/': page }, { set: { 'mb.limits.nodes': '2' } });
    const { lines, softkeys } = await run('open /');
    assert.deepEqual([lines, softkeys[0], paths()], [['One'], 'Home', ['/']]);
    assert.match(log(), /5 tags, and mb\.limits\.nodes cuts it at 2/);
  });

  it('says so when a page is too long to be drawn to its end', async () => {
    const { run, log } = bench({ '/': `Start${' '.repeat(2 * 1024 * 1024)}End` });
    assert.deepEqual((await run('open /')).lines, ['Start']);
    assert.match(log(), /draws only the first 2097152 characters/);
  });

  it('lets a local page reach local files, whatever the query', async () => {
    const files = { 'file:///app/a': html('<a href="b?x=1">Next</a>'), 'file:///app/b': html('Second') };
    const { run } = bench({}, { files });
    await run('open file:///app/a', 'follow Next', 'expect text Second');
    assert.equal((await run('open file:///app/c')).error, 'File not found');
  });

  it('never reads a local file for the network or a push', async () => {
    const local = 'file:///app/a';
    const page =
      `<img src="${local}"/><a href="${local}">Link</a><a href="SoftKey:Fetch;${local}">Fetch</a>` +
      `<form action="${local}"><input type="submit"/></form><a href="/away">Away</a>`;
    const routes = {
      '/': { headers: { Refresh: `1;url=${local}` }, body: html(page) },
      '/away': redirect(302, local),
    };
    const set = { 'apps.push.serverRootURL': 'file:///app/' };
    const { run, phone, reads } = bench(routes, {
      files: { [local]: html('Private') },
      set,
      firmware: '4.0',
    });
    await run('open /', 'wait 2', 'follow Link', 'follow Fetch', 'follow Submit', 'follow Away');
    phone.receivePush({ kind: 'url', priority: 'normal', content: 'a' });
    phone.receivePush({ kind: 'data', priority: 'normal', content: `${page}<img src="a"/>` });
    await run('follow Link');
    assert.deepEqual(reads, []);

    await run(`open ${local}`);
    const contentType = 'application/x-com-polycom-spipx';
    phone.receivePush({ kind: 'data', priority: 'normal', content: `SoftKey:Fetch;${local}`, contentType });
    await run();
    assert.deepEqual(reads, [local]);
  });

  it('ends its requests and timers when disposed of', async () => {
    const held = heldRoute();
    const { phone, clock } = bench({ '/': held.route }, { firmware: '4.0' });
    phone.frame();
    phone.open(`${SITE}/`);
    const { signal } = await held.asked;
    phone.dispose();
    await phone.settled();
    assert.deepEqual([signal.aborted, clock.timerCount], [true, 0]);
  });

  it('keeps a bounded log, free of control characters', () => {
    const { phone } = bench();
    for (let n = 0; n < 500; n++) phone.log(`\x1b[2J${n}`);
    assert.deepEqual([phone.logEntries.length, phone.logEntries.at(-1).message], [200, ' [2J499']);
  });
});
