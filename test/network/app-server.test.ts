import 'tsx';
import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { FetchWatch } from '../../client/push/fetch-watch';
import { simulatorValues } from '../../core/config/settings';
import { resolveTarget } from '../../core/facts/target';
import { Phone } from '../../core/phone/phone';
import { parseStep, runStep } from '../../core/scenario/steps/step';
import { AppFolder } from '../../network/app-folder';
import { AppServer } from '../../network/app-server';
import { systemClock } from '../../network/clock';
import { HttpTransport } from '../../network/transport';
import { blackBmp } from '../core/phone/bench';
import { scratchFolder, writeFiles } from '../support/scratch';
import { curl, rawExchange } from './fixtures';

const page = (body) => `<html><body>${body}</body></html>`;
const SECRET = page('SECRET');

const PRIVATE = {
  '.hidden.html': SECRET,
  '.git/a.html': SECRET,
  'a.php': SECRET,
  'a.js': 'SECRET',
  'notes.txt': 'SECRET',
  'r.mustache': page('<!--SECRET-->{{form.q}}'),
  'site.cfg': '<sip apps.push.password="SECRET"/>',
  'site.xml': '<sip><push apps.push.password="SECRET"/></sip>',
  'site.html': '<polycomConfig><reg reg.1.auth.password="SECRET"/></polycomConfig>',
  'pom.xml': '<project>SECRET</project>',
  'code.html': page('<?php $key = "SECRET"; ?>'),
  'comment.html': page('<!-- <?php $key = "SECRET"; ?> -->'),
  'jinja.html': page('{% set key = "SECRET" %}'),
  'wide.html': Buffer.from(`\uFEFF${page('<?php "SECRET" ?>')}`, 'utf16le'),
  'code.spipx': '<?php "SECRET" ?>',
  'fake.bmp': 'SECRET',
  'fake.wav': 'SECRET',
  'microbrowser.json': JSON.stringify({ version: 1, forms: { find: { template: 'r.mustache' } } }),
};

describe('the app server', () => {
  const server = new AppServer();
  const edits = new Map();
  let listener, root;
  const ask = (target, method = 'GET', head = '') =>
    curl('-i', '-X', method, '--request-target', target, ...(head ? ['-H', head] : []), listener.url);

  before(async () => {
    const outer = scratchFolder('served');
    root = path.join(outer, 'app');
    writeFiles(outer, {
      'outside.html': SECRET,
      'app-2/a.html': SECRET,
      'app-2/microbrowser.json': PRIVATE['microbrowser.json'],
      'app-2/r.mustache': SECRET,
    });
    writeFiles(root, {
      ...PRIVATE,
      'index.xhtml': page('Home'),
      'sub/é b.html': page('Sub'),
      'dial.spipx': 'Tel:4100',
      'logo.bmp': blackBmp(4, 4),
      'ring.wav': 'RIFF\0\0\0\0WAVEfmt ',
    });
    const links = {
      'out.html': '../outside.html',
      out: '../app-2',
      'dot.html': '.hidden.html',
      'php.html': 'a.php',
      'in.html': 'index.xhtml',
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, path.join(root, name));
    listener = await server.listen({ port: 0 });
  });
  beforeEach(() => {
    edits.clear();
    server.folder = new AppFolder(root, (url) => edits.get(path.posix.basename(url)));
  });
  after(() => listener.close());

  for (const [target, type] of [
    ['/', 'text/html'],
    ['//index.xhtml?x=1', 'text/html'],
    ['/sub/%C3%A9%20b.html', 'text/html'],
    ['/in.html', 'text/html'],
    ['/dial.spipx', 'application/x-com-polycom-spipx'],
    ['/logo.bmp', 'image/bmp'],
    ['/ring.wav', 'audio/wav'],
  ]) {
    it(`serves ${target} as ${type}`, async () =>
      assert.match(await ask(target), new RegExp(`^HTTP/1.1 200 OK\r\nContent-Type: ${type}\r\n`)));
  }

  for (const target of [
    ...Object.keys(PRIVATE).map((name) => `/${name}`),
    ...['/../outside.html', '/%2e%2e/outside.html', '/sub/..%2f..%2foutside.html', '/..\\outside.html'],
    ...['/sub%5c..%5cindex.xhtml', '/sub/../index.xhtml', '/%252e%252e/outside.html', '/%2ehidden.html'],
    ...['/out.html', '/out/a.html', '/dot.html', '/php.html', '/a.php%00.html', '/a.php::$DATA.html'],
    ...['/sub/', '/%zz.html', '/sub/../find', '/out/find'],
  ]) {
    it(`answers for ${target} as for a missing file`, async () => {
      const undated = async (name) => (await ask(name)).replace(/^Date:.*/m, '');
      const answer = await undated(target);
      assert.match(answer, /^HTTP\/1.1 404/);
      assert.equal(answer, await undated('/missing.html'));
    });
  }

  it('serves unsaved text, by the same rules', async () => {
    edits.set('index.xhtml', Buffer.from(page('Edited')));
    assert.match(await ask('/index.xhtml'), /Edited/);
    edits.set('index.xhtml', Buffer.from(page('<?php 1 ?>')));
    assert.match(await ask('/index.xhtml'), /^HTTP\/1.1 404/);
  });

  it('answers a form by GET and POST, with its fields as text', async () => {
    assert.match(await ask('/find?q=%3Cb%3E'), /&lt;b&gt;/);
    assert.match(await curl('-d', 'q=a%26b', `${listener.url}/find`), /a&amp;b/);
  });

  it('refuses other methods, other host names, and a body over 1 MB', async () => {
    assert.match(await ask('/index.xhtml', 'PUT'), /^HTTP\/1.1 405/);
    assert.match(await ask('/index.xhtml', 'GET', 'Host: site.test'), /^HTTP\/1.1 403/);
    const head = 'POST /find HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1048577\r\n\r\n';
    assert.match(await rawExchange(listener.url, head), /^HTTP\/1.1 413.*over the limit/s);
  });

  it('holds only the latest pages', async () => {
    const content = { type: 'text/html', bytes: Buffer.from(page('Held')) };
    const paths = Array.from({ length: 33 }, () => `/${server.hold(['sub'], '.xhtml', content).join('/')}`);
    assert.match(await ask(paths[0]), /^HTTP\/1.1 404/);
    assert.match(await ask(paths[1]), /Held/);
  });

  it('tells whether a path was fetched, and what else was asked for', async () => {
    const [fetched, missed] = ['/dial.spipx', '/index.xhtml'].map(
      (wanted) => new FetchWatch(new Set(), server, 'http://root', wanted),
    );
    await ask('/dial.spipx');
    assert.equal(await fetched.problem(1), undefined);
    await ask('/app/index.xhtml?pin=1');
    for (const watch of [fetched, missed]) watch.end();
    assert.match(
      await missed.problem(1),
      /has not fetched it.*http:\/\/root.*a request for \/app\/index.xhtml\. /,
    );
    assert.match(await fetched.problem(3), /^2 of 3 phones have not/);
  });

  it('runs the directory example on a phone', async () => {
    server.folder = new AppFolder(path.resolve('examples'));
    const target = resolveTarget();
    const parameters = simulatorValues(target.firmware);
    const phone = new Phone({ target, parameters, transport: new HttpTransport(), clock: systemClock });
    try {
      for (const step of [`open ${listener.url}/directory/`, 'follow Sales'])
        await runStep(phone, parseStep(step));
      const { url, error, lines } = phone.screen();
      assert.deepEqual([url, error], [`${listener.url}/directory/search?team=Sales`, null]);
      assert.doesNotMatch(lines.join(' '), /404|\{\{/);
    } finally {
      phone.dispose();
    }
  });
});
