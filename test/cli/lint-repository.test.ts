import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { APP_FAULTS, mixedRepository } from '../../scripts/bench/mixed-repository';
import { page, useSandbox } from './harness';

const KEY = '<softkey index="1" label="Exit" action="SoftKey:Exit"/>';
const FAULT = 'a<br>b';
const slashed = (file) => file.replaceAll(path.sep, '/');

describe("lint, on anybody's repository", () => {
  const box = useSandbox();
  const faults = async (...args) =>
    (await box.json('lint', ...args)).value.map(({ file, rule }) => `${slashed(file)} ${rule}`);
  const changedOf = (files) =>
    Object.keys(files)
      .filter((name) => !readFileSync(box.path(name)).equals(Buffer.from(files[name])))
      .sort();

  it("reports the app's faults and nothing else, and changes nothing else", async () => {
    const files = mixedRepository(400);
    box.write(files);
    assert.deepEqual(await faults('.'), APP_FAULTS);
    assert.match(
      (await box.run('lint', '.', '--fix')).stderr,
      /Checked 7 files: no problems\. Skipped 410 files/,
    );
    assert.deepEqual(
      changedOf(files),
      APP_FAULTS.map((fault) => fault.split(' ')[0]),
    );
  });

  for (const [title, files, checked] of [
    [
      'a plain page, but no placeholder',
      { 'a/b.html': page(FAULT), 'up/index.html': 'No & no.' },
      ['a/b.html'],
    ],
    [
      'markup under any name',
      { 'menu.page': page(FAULT + KEY), menu: page(FAULT + KEY) },
      ['menu', 'menu.page'],
    ],
    [
      'a dial link in the subset',
      {
        'a.php': page(`<a href="tel://<?= (int) $n ?>">a</a>${FAULT}`),
        'b.php': page(`<script></script><a href="tel://1">a</a>${FAULT}`),
        'c.php': page(`<a href="tel:1">a</a>${FAULT}`),
      },
      ['a.php'],
    ],
    [
      'a path that names the phones',
      { 'Polycom/a.j2': page(FAULT), 'snom/a.j2': page(FAULT), 'polycom/docs/a.html': page(FAULT) },
      ['Polycom/a.j2'],
    ],
    [
      'links, at any depth',
      {
        'a.php': page(`<a href="x/b.php?a=1">b</a>${KEY}`),
        'x/b.php': page('<form action="../y/c.jsp"></form>'),
        'y/c.jsp': page(`${FAULT}<a href="<%= base %>/z/d.erb">d</a>`),
        'z/d.erb': page(FAULT),
        'c.jsp': page(FAULT),
      },
      ['y/c.jsp', 'z/d.erb'],
    ],
    [
      'the home page of a configuration',
      {
        'a.cfg': '<a mb.main.home="http://127.0.0.1/app/a.php"/>',
        'www/app/a.php': page(FAULT),
        'a.php': page(FAULT),
      },
      ['www/app/a.php'],
    ],
    [
      'templates that share a layout with soft keys',
      {
        'views/base.j2': page(`{% block a %}{% endblock %}${KEY}`),
        'views/a.j2': `{% extends "base.j2" %}{% block a %}${FAULT}{% endblock %}`,
        'views/b.j2': `{% extends "web.j2" %}{% block a %}${FAULT}{% endblock %}`,
        'v/phone/a.blade.php': `@include('phone.row')${page(KEY)}`,
        'v/phone/row.blade.php': FAULT,
      },
      ['v/phone/row.blade.php', 'views/a.j2'],
    ],
    [
      'no part of a page that only other pages include',
      { 'a.php': '<?php include "top.html"; ?><p>a</p></body></html>', 'top.html': `<html><body>${FAULT}` },
      [],
    ],
    [
      'no manual that quotes our markup',
      {
        'a.html': `<html><style></style><pre>${KEY}</pre>${FAULT}</html>`,
        'b.xml': '<keys><softKey/>&</keys>',
      },
      [],
    ],
    [
      'whatever markup the project lists',
      {
        'microbrowser.json': '{"version":1,"pages":"vendor"}',
        'vendor/a.html': `<!DOCTYPE html>${page(FAULT)}`,
        'vendor/b.py': 'print("a" if a < b else "&")',
        'vendor/LICENSE': 'Tom & Jerry <tom@example.com>',
        'c.html': page(FAULT),
      },
      ['vendor/a.html'],
    ],
  ]) {
    it(`finds ${title}`, async () => {
      box.write(files);
      const { value } = await box.json('lint', '.');
      const flawed = value.filter(({ severity }) => severity === 'error').map(({ file }) => slashed(file));
      assert.deepEqual([...new Set(flawed)], checked);
    });
  }

  it('takes dotted names for configuration, whatever the file is called', async () => {
    box.write({ 'line.tpl': '<lines>\n<first reg.1.address="{{ extension }}"/>\n</lines>' });
    assert.deepEqual(await box.run('lint', 'line.tpl'), {
      status: 0,
      stdout: '',
      stderr: 'Checked 1 file: no problems.\n',
    });
  });

  it('counts what it skips, and gives each reason on request', async () => {
    box.write({ 'a.html': page('a'), 'b.html': page('<script></script>'), 'c.png': 'PNG' });
    assert.equal(
      (await box.run('lint', '.')).stderr,
      'Checked 1 file: no problems. Skipped 2 files; --verbose says why.\n',
    );
    assert.match(
      (await box.run('lint', '.', '--verbose')).stderr,
      /^Skipped b.html: it has a script.\nSkipped c.png: it is a picture.\n/,
    );
  });

  it('counts a file once, however many arguments lead to it', async () => {
    box.write({
      'app/menu.xhtml': page('Menu'),
      'app/web.html': `<!DOCTYPE html>${page('Web')}`,
      'app/notes.txt': 'Call back',
      'app/empty.xhtml': '',
    });
    const summaryOf = async (...args) => (await box.run('lint', ...args)).stderr.match(/^Checked.*/m)[0];
    assert.match(await summaryOf('.'), /^Checked 1 file: .* Skipped 3 files;/);
    assert.match(await summaryOf('.', 'app', 'app/notes.txt'), /^Checked 1 file: .* Skipped 3 files;/);
    const named = [box.cwd, 'app/../app', 'app/web.html'];
    assert.match(await summaryOf(...named), /^Checked 2 files: .* Skipped 2 files;/);
    assert.match(await summaryOf(...named.toReversed()), /^Checked 2 files: .* Skipped 2 files;/);
  });

  it('says in one line why a named file is not checked, and never changes it', async () => {
    const files = {
      'a.haml': '%html\n  %p Fish & chips <br>',
      'a.go': 'package main\nvar a = "<b>" // a < b && c',
      'a.bmp': Buffer.from('BM\0\0\0\0<&\xff', 'latin1'),
      'a.db': Buffer.from('SQLite format 3\0<html>&'),
      'microbrowser.json': '{"version": 1}',
      'pom.xml': '<project>a & b</project>',
      run: '#!/bin/sh\ncat <a >b && echo "<br>"',
    };
    box.write(files);
    const { status, stdout, stderr } = await box.run('lint', '--fix', '*');
    assert.deepEqual([status, stdout, changedOf(files)], [0, '', []]);
    assert.equal(stderr.match(/^warning: \S+ is not checked: it is .+\. \w.+\.$/gm).length, 7);
    assert.match(stderr, /a.haml is not checked: it is a Haml template/);
    assert.match(stderr, /^Checked no files\. Skipped 7 files/m);
  });

  it('fixes only the files that it is sure of', async () => {
    const files = {
      'plain.html': page(FAULT),
      'polycom/a.php': page(FAULT),
      'web.html': `<!DOCTYPE html>${page(FAULT)}`,
      'empty.html': 'Tom & Jerry',
    };
    box.write(files);
    assert.match((await box.run('lint', '--fix', '.')).stderr, /--fix leaves 2 files alone/);
    assert.deepEqual(changedOf(files), []);
    await box.run('lint', '--fix', '*.html');
    assert.deepEqual(changedOf(files), ['plain.html']);
  });

  it('leaves the ends of a page in the files that hold them', async () => {
    const files = {
      'parts/one.html': '<html><body>\n<p>Cafe</p>\n',
      'parts/two.html': '<p>Open</p>\n</body></html>\n',
      'index.php': `<?php include "parts/one.html"; ?>${KEY}<?php include "parts/two.html"; ?>`,
    };
    box.write(files);
    for (const input of ['.', 'parts/one.html', 'parts/two.html'])
      assert.deepEqual(await faults('--fix', input), []);
    assert.deepEqual(changedOf(files), []);
  });

  it('prints a diff that Git applies, for a dry run', async () => {
    const text = (fault) => `<html>\r\n\t<body>${fault}\r\n${KEY}</body></html>`;
    box.write({ 'app/a.html': text('<br>') });
    const { status, stdout, stderr } = await box.run('lint', '.', '--fix', '--dry-run');
    assert.deepEqual([status, stderr], [1, 'Checked 1 file: 1 error. --fix would change 1 file.\n']);
    assert.equal(readFileSync(box.path('app/a.html'), 'utf8'), text('<br>'));
    execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: box.cwd, input: stdout });
    assert.equal(readFileSync(box.path('app/a.html'), 'utf8'), text('<br/>'));
  });

  it('keeps passwords out of the diff', async () => {
    box.write({ 'a.cfg': '<sip apps.push.messageType="3" apps.push.password="Tr0ub&reg"/>' });
    const { stdout } = await box.run('lint', 'a.cfg', '--fix', '--dry-run');
    assert.match(stdout, /^\+<sip .*password="\(hidden\)"\/>$/m);
    assert.doesNotMatch(stdout, /Tr0ub/);
  });

  it('expands patterns as a shell would', async () => {
    const broken = page(FAULT);
    box.write({ 'a.xhtml': broken, 'x/y/b.xhtml': broken, '.c.xhtml': broken, 'd[1].html': broken });
    assert.deepEqual(await faults('*.xhtml'), ['a.xhtml unclosed-element']);
    assert.deepEqual(await faults('x\\**\\?.{xhtml,php}'), ['x/y/b.xhtml unclosed-element']);
    assert.deepEqual(await faults('d[1].html'), ['d[1].html unclosed-element']);
    assert.match((await box.run('lint', '*.php')).stderr, /No file fits the pattern "\*\.php"/);
  });

  it('reads stdin, and looks for none of its links on disk', async () => {
    box.stdin = [page(`<a href="next.php">${FAULT}</a>`)];
    assert.deepEqual(await faults('-'), ['stdin unclosed-element']);
    box.stdin = [page('Piped')];
    assert.deepEqual((await box.json('render', '-')).value.lines, ['Piped']);
  });

  it('checks a URL that serves a URI list as one', async () => {
    const url = await box.serve((request, response) => {
      if (request.url === '/typed') response.setHeader('Content-Type', 'application/x-com-polycom-spipx');
      response.end(request.url === '/typed' ? 'Line1\n' : 'Key:Line1\nKey:Lien2\n');
    });
    for (const [name, rule] of [
      ['typed', 'uri-list-line'],
      ['a.php', 'invalid-uri'],
    ])
      assert.deepEqual(await faults(`${url}/${name}`), [`${url}/${name} ${rule}`]);
  });

  it('streams JSON and SARIF that are whole', async () => {
    box.write({ 'a.html': page('& '.repeat(1200)), 'b.html': page('b'), 'c.html': page('&') });
    const { stdout, value } = await box.json('lint', '.');
    assert.deepEqual([value.length, stdout], [1201, `${JSON.stringify(value, undefined, 2)}\n`]);
    for (const [input, count] of [
      ['.', 1201],
      ['b.html', 0],
    ]) {
      const sarif = (await box.run('lint', input, '-f', 'sarif')).stdout;
      assert.equal(sarif, `${JSON.stringify(JSON.parse(sarif), undefined, 2)}\n`);
      assert.equal(JSON.parse(sarif).runs[0].results.length, count);
    }
  });
});
