import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { toolPath } from '../../scripts/lib/tools';
import { blackBmp } from '../core/phone/bench';
import { page, useSandbox } from './harness';

const links = (...addresses) => addresses.map((address) => `<a href="${address}">Go</a><br/>`).join('\n');
const people = (count) => links(...Array.from({ length: count }, (_, id) => `person?id=${id}`));
const redirect = (location) => ({ status: 302, headers: { location } });

describe('lint --crawl', () => {
  const sandbox = useSandbox();

  /** A route gives a page's body or a whole answer, or is a function of the query that does. */
  async function app(routes) {
    const requests = [];
    const origin = await sandbox.serve((request, response) => {
      requests.push(request);
      const { pathname, searchParams } = new URL(request.url, 'http://localhost');
      const route = routes[pathname] ?? { status: 404, body: '<p>Not found' };
      const answer = typeof route === 'function' ? route(Object.fromEntries(searchParams), request) : route;
      const { status = 200, headers, body } = typeof answer === 'string' ? { body: page(answer) } : answer;
      response.writeHead(status, headers).end(body);
    });
    return { origin, requests, asked: () => requests.map(({ url }) => url).sort() };
  }

  const places = (results, origin = '') =>
    results.map(({ file, line, rule }) => `${file.replace(origin, '')}:${line} ${rule}`);

  it('follows links, Fetch keys, Refresh and redirects by GET as the phone, and submits no form', async () => {
    const body = page(
      `${links('?page=2', 'moved', 'a#top', 'a', 'tel://12', 'Key:Line1')}<form action="delete" method="post"><input type="submit"/>` +
        '<softkey index="1" label="Key" action="SoftKey:Fetch;key"/><softkey index="2" label="Send" action="SoftKey:Submit"/></form>',
    );
    const { origin, requests, asked } = await app({
      '/': { body, headers: { 'set-cookie': 'visit=1', refresh: '60; url=later' } },
      '/moved': redirect('/new'),
      ...Object.fromEntries(['/a', '/new', '/key', '/later'].map((path) => [path, 'Hi'])),
    });
    const { status, stdout } = await sandbox.run('lint', origin, '--crawl', '--model', '450');
    assert.equal(status, 0, stdout);
    assert.deepEqual(asked(), ['/', '/?page=2', '/a', '/key', '/later', '/moved', '/new']);
    for (const { method, headers } of requests.slice(1)) {
      assert.deepEqual([method, headers.cookie], ['GET', 'visit=1']);
      assert.match(headers['user-agent'], /SPIP_450/);
    }
  });

  it('sends nothing to another origin, and counts what it skipped', async () => {
    const other = await app({});
    const { origin } = await app({
      '/': `${links(`${other.origin}/link`, 'redirect', 'refresh', 'file:///secret')}<img src="${other.origin}/image"/><img src="photo"/>`,
      '/redirect': redirect(`${other.origin}/redirect`),
      '/photo': redirect(`${other.origin}/photo`),
      '/refresh': { headers: { refresh: `0; url=${other.origin}/refresh` } },
    });
    const { value, stderr } = await sandbox.json('lint', origin, '--crawl');
    assert.deepEqual(places(value, origin), ['/:4 unsupported-scheme']);
    assert.match(stderr, /Skipped 5 addresses outside the app/);
    const away = await sandbox.run('lint', `${origin}/redirect`, '--crawl');
    assert.equal(away.status, 2);
    assert.match(away.stderr, /redirects to another origin/);
    assert.deepEqual(other.asked(), []);
  });

  it('reports dead links and bad images where they are written, also beyond a broken page', async () => {
    const { origin, asked } = await app({
      '/': `Fish & chips ${links('menu')}<img src="logo.bmp"/>`,
      '/menu': `${links('gone', 'loop', 'forward')}\n<img src="none.bmp"/>\n<img src="logo.gif"/><img src="logo.bmp"/>`,
      '/loop': redirect('/loop'),
      '/forward': { headers: { refresh: '0; url=gone' } },
      '/logo.gif': { body: 'GIF89a' },
      '/logo.bmp': { body: blackBmp(8, 8) },
    });
    const { value, status } = await sandbox.json('lint', origin, '--crawl');
    assert.equal(status, 1);
    assert.deepEqual(places(value, origin), [
      '/:1 raw-ampersand',
      '/menu:1 dead-link',
      '/menu:2 dead-link',
      '/menu:4 dead-image',
      '/menu:5 unsupported-image',
      '/forward:1 dead-link',
    ]);
    assert.deepEqual(value[1].path, [`${origin}/`, `${origin}/menu`]);
    assert.equal(value[1].message, 'Cannot load /gone: the server answered 404 Not Found.');
    assert.equal(asked().filter((url) => url === '/logo.bmp').length, 1);
    const sarif = JSON.parse((await sandbox.run('lint', origin, '--crawl', '--format', 'sarif')).stdout);
    const { locations } = sarif.runs[0].results[1].codeFlows[0].threadFlows[0];
    const uris = locations.map(({ location }) => location.physicalLocation.artifactLocation.uri);
    const host = encodeURIComponent(new URL(origin).host);
    assert.deepEqual(uris, [`${host}/index`, `${host}/menu`]);
  });

  it('prints a repeated warning once and errors last, while JSON has them all', async () => {
    const { origin } = await app({
      '/': people(40),
      '/person': ({ id }) => `<marquee>${['7', '9'].includes(id) ? 'R & D' : 'Sales'}</marquee>`,
    });
    const { stdout, stderr } = await sandbox.run('lint', origin, '--crawl');
    const lines = stdout.trimEnd().split('\n');
    assert.equal(lines.length, 9);
    assert.equal(lines[1], '  the same on 39 more pages of /person?id=…');
    assert.deepEqual(lines.slice(-2), ['  on 2 of 40 pages of /person?id=…', '  path: / > /person?id=9']);
    assert.match(stderr, /^Fetched 1 page, 40 waiting…\n[^]*Checked 41 pages and 0 images: 2 errors, 40 /);
    const { value } = await sandbox.json('lint', origin, '--crawl');
    assert.equal(value.length, 42);
    const { template } = value.find(({ severity }) => severity === 'error');
    assert.deepEqual(template, { pattern: '/person?id=…', affected: 2, pages: 40 });
  });

  it('reaches a deep page beside an endless calendar and a long list, and says that it stopped', async () => {
    const { origin, requests } = await app({
      '/': links('day?n=1') + people(100) + links('a'),
      '/day': ({ n }) => links(`day?n=${n}0`, `day?n=${n}1`),
      '/person': 'Hi',
      '/a': links('b'),
      '/b': links('c'),
      '/c': '&',
    });
    const { value, stderr } = await sandbox.json('lint', origin, '--crawl', '--max-pages', '20');
    assert.deepEqual(places(value, origin), ['/c:1 raw-ampersand']);
    assert.equal(requests.length, 20);
    assert.match(stderr, /limit of pages, with \d+ linked pages not fetched. Raise --max-pages/);
  });

  it('sends credentials, and prints none', async () => {
    const { origin, requests } = await app({
      '/': links('a?pin=hunter2'),
      '/a': links('b?x=1&amp;token=hunter2'),
    });
    for (const format of ['text', 'json', 'sarif']) {
      const start = origin.replace('//', '//ann:hunter2@');
      const { stdout, stderr } = await sandbox.run('lint', start, '--crawl', '--format', format);
      assert.match(stdout, /token=\(hidden\)/);
      assert.doesNotMatch(stdout + stderr, /hunter2/);
    }
    assert.equal(requests[1].headers.authorization, `Basic ${btoa('ann:hunter2')}`);
  });

  it("goes through the phone's proxy", async () => {
    const [site, proxy] = [await app({}), await app({ '/': links('a'), '/a': 'Hi' })];
    await sandbox.run('lint', site.origin, '--crawl', '--set', `mb.proxy=${new URL(proxy.origin).host}`);
    assert.deepEqual([site.asked(), proxy.asked()], [[], [`${site.origin}/`, `${site.origin}/a`]]);
  });

  it("crawls local pages with the project's forms and rules", async () => {
    const forms = { person: { template: 'person.mustache', records: 'people.json', exact: { id: 'id' } } };
    sandbox.write({
      'microbrowser.json': JSON.stringify({ version: 1, forms, rules: { 'dead-image': 'off' } }),
      'index.xhtml': page(`${people(2)}\n${links('gone.xhtml')}<img src="none.bmp"/>`),
      'person.mustache': page('{{#records}}<a href="{{home}}">Home</a>{{/records}}'),
      'people.json': JSON.stringify([
        { id: '0', home: 'index.xhtml' },
        { id: '1', home: 'old.xhtml' },
      ]),
    });
    const { value } = await sandbox.json('lint', 'index.xhtml', '--crawl');
    assert.deepEqual(places(value), ['index.xhtml:3 dead-link', 'person?id=1:1 dead-link']);
  });

  it('refuses what makes no sense', async () => {
    sandbox.write({ 'a.xhtml': page('Hi') });
    for (const [args, message] of [
      [['.', '--crawl'], /is a folder/],
      [['a.xhtml', 'a.xhtml', '--crawl'], /one start page/],
      [['a.xhtml', '--crawl', '--fix'], /only checks/],
      [['a.xhtml', '--max-pages', '3'], /without --crawl/],
    ]) {
      const { status, stderr } = await sandbox.run('lint', ...args);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });

  it('finds the records on which a PHP app breaks or crashes', async () => {
    sandbox.write({
      'index.php': page(
        '<?php foreach (range(0, 3) as $id) echo "<a href=\'person.php?id=$id\'>Go</a>\\n"; ?>',
      ),
      'person.php': `<?php $name = ['Ann', 'R & D', 'Bo'][$_GET['id']] ?? throw new Error(); ?>${page('<?= $name ?>')}`,
    });
    const php = spawn(toolPath('php'), ['-n', '-d', 'display_errors=0', '-S', '127.0.0.1:0'], {
      cwd: sandbox.cwd,
    });
    try {
      const origin = await new Promise((resolve, reject) => {
        let output = '';
        php.stderr.on('data', (chunk) => {
          const url = /\((http:\S+)\) started/.exec((output += String(chunk)))?.[1];
          if (url) resolve(url);
        });
        php.on('error', reject).on('exit', () => reject(new Error(`PHP ended: ${output}`)));
      });
      const { value } = await sandbox.json('lint', origin, '--crawl');
      assert.deepEqual(places(value, origin), ['/:4 dead-link', '/person.php?id=1:1 raw-ampersand']);
      assert.match(value[0].message, /500 .* 1 of 4 pages of \/person.php\?id=… fails/);
    } finally {
      if (php.kill()) await once(php, 'exit');
    }
  });
});
