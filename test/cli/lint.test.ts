import assert from 'node:assert/strict';
import { symlinkSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { describeField, fieldPath } from '../support/field';
import { page, useSandbox } from './harness';

const BROKEN = page('\r\nFish & chips');
const SOFT_KEY = '<softkey index="1" label="Exit" action="SoftKey:Exit"/>';
const filesIn = (findings) => [...new Set(findings.map(({ file }) => file.replaceAll(path.sep, '/')))];
const project = (fields) => JSON.stringify({ version: 1, ...fields });

describe('microbrowser lint', () => {
  const box = useSandbox();
  beforeEach(() => box.write({ 'good.xhtml': page('Hello'), 'bad.xhtml': BROKEN }));

  it('prints nothing on stdout for a good page', async () => {
    const expected = { status: 0, stdout: '', stderr: 'Checked 1 file: no problems.\n' };
    assert.deepEqual(await box.run('lint', 'good.xhtml'), expected);
  });

  it('prints a line for each finding, and a file once', async () => {
    const { status, stdout, stderr } = await box.run('lint', 'bad.xhtml', 'good.xhtml', '.');
    assert.match(stdout, /^bad.xhtml:2:6: error: .+ \[raw-ampersand\]\n$/);
    assert.deepEqual([status, stderr], [1, 'Checked 2 files: 1 error.\n']);
  });

  it('prints JSON', async () => {
    const [{ message, ...rest }] = (await box.json('lint', 'bad.xhtml')).value;
    assert.deepEqual(rest, {
      file: 'bad.xhtml',
      line: 2,
      column: 6,
      rule: 'raw-ampersand',
      severity: 'error',
    });
    assert.match(message, /&amp;/);
    assert.deepEqual((await box.json('lint', 'good.xhtml')).value, []);
  });

  it('prints SARIF', async () => {
    box.write({ 'my app/a.html': BROKEN });
    const { version, runs } = JSON.parse((await box.run('lint', box.path('my app'), '-f', 'sarif')).stdout);
    const [{ ruleId, level, locations }] = runs[0].results;
    assert.deepEqual([version, level, runs[0].tool.driver.rules[0].id], ['2.1.0', 'error', ruleId]);
    assert.deepEqual(locations[0].physicalLocation, {
      artifactLocation: { uri: 'my%20app/a.html' },
      region: { startLine: 2, startColumn: 6, endLine: 2, endColumn: 7 },
    });
  });

  it('checks the rest when an input cannot be read', async () => {
    box.write({ 'huge.xhtml': '' });
    truncateSync(box.path('huge.xhtml'), 9_000_000);
    const { status, value, stderr } = await box.json('lint', 'gone.xhtml', 'huge.xhtml', 'bad.xhtml');
    assert.deepEqual([status, filesIn(value)], [2, ['bad.xhtml']]);
    assert.match(stderr, /no file or folder "gone.xhtml"[^]*over the limit/);
  });

  it('walks a folder for pages only', async () => {
    const epub = '<html xmlns:epub="http://www.idpf.org/2007/ops">&</html>';
    box.write({ 'a/b/C.HTML': BROKEN, 'a/c.txt': '&', '.git/a.html': BROKEN, 'node_modules/a.html': BROKEN });
    box.write({ 'book.xhtml': epub });
    symlinkSync(box.cwd, box.path('a/loop'), 'junction');
    assert.deepEqual(filesIn((await box.json('lint', '.')).value), ['a/b/C.HTML', 'bad.xhtml']);
  });

  it('warns of a folder without pages', async () => {
    box.write({ 'empty/notes.txt': '' });
    assert.match((await box.run('lint', 'empty')).stderr, /^warning: No pages were found in "empty"/);
  });

  it("takes a folder's pages from the project", async () => {
    box.write({
      'microbrowser.json': project({ pages: 'app', exclude: 'app/old' }),
      'app/a.page': BROKEN,
      'app/logo.bmp': 'BM',
      'app/old/a.html': BROKEN,
      'keys.html': page(`&${SOFT_KEY}`),
    });
    assert.deepEqual(filesIn((await box.json('lint', '.')).value), ['app/a.page', 'keys.html']);
    assert.equal((await box.run('lint', 'app/old/a.html')).status, 1);
  });

  it('takes severities from the nearest project', async () => {
    box.write({ 'a/microbrowser.json': project({ rules: { 'raw-ampersand': 'hint' } }), 'a/b.html': BROKEN });
    assert.deepEqual(
      (await box.json('lint', '.')).value.map(({ severity }) => severity),
      ['hint', 'error'],
    );
    assert.equal((await box.run('lint', 'a')).status, 0);
  });

  it('reports a broken project file once, with its position', async () => {
    box.write({ 'microbrowser.json': '{"version": 2}' });
    const { status, stderr } = await box.run('lint', 'good.xhtml', 'bad.xhtml');
    assert.equal(status, 2);
    assert.match(stderr, /^error: microbrowser.json:1:13: .*newer.*\n$/);
  });

  it('checks for every model', async () => {
    box.write({ 'keys.xhtml': page(`Hello${SOFT_KEY}`) });
    assert.equal((await box.run('lint', 'keys.xhtml', '-m', '650')).stdout, '');
    assert.match((await box.run('lint', 'keys.xhtml', '-m', '650', '-m', '601')).stdout, /601/);
    box.write({ 'microbrowser.json': project({ models: [650, 600] }) });
    assert.match((await box.run('lint', 'keys.xhtml')).stdout, /600/);
  });

  it('fetches a URL as the phone would, and keeps its password out of the output', async () => {
    const requests = [];
    const url = await box.serve(({ url, headers }, response) => {
      requests.push(headers);
      if (url === '/') response.writeHead(302, { Location: '/next' });
      response.end(BROKEN);
    });
    const login = url.replace('//', '//me:secret@');
    const { status, value } = await box.json('lint', login, '-m', '450', '--set', 'sec.tagSerialNo=1');
    assert.deepEqual([status, filesIn(value), requests.length], [1, [url], 2]);
    assert.match(requests[0]['user-agent'], /SPIP_450-UA\/3\.1.* \(SN:/);
    assert.equal(requests[0].authorization, `Basic ${btoa('me:secret')}`);
    assert.equal((await box.run('lint', url.replace('http://', ''))).status, 1);
  });

  it('fails on an error status, and when there is no answer', async () => {
    const url = await box.serve((request, response) =>
      request.url === '/drop' ? request.socket.destroy() : response.writeHead(500).end(page('Sorry')),
    );
    const [answered, dropped] = [await box.run('lint', url), await box.run('lint', `${url}/drop`)];
    assert.deepEqual([answered.status, dropped.status], [1, 2]);
    assert.match(answered.stderr, /answered 500/);
    assert.match(dropped.stderr, /Cannot fetch/);
  });

  it('warns of what it leaves out of a configuration', async () => {
    box.write({
      'm.cfg': '<APPLICATION CONFIG_FILES="gone.cfg, a.cfg"/>',
      'a.cfg': '<a mb.limits.nodes="x"/>',
    });
    const { status, stderr } = await box.run('lint', 'good.xhtml', '--config', 'm.cfg');
    assert.equal(status, 0);
    assert.match(
      stderr,
      /^warning: m.cfg:1:14: Left out "gone.cfg".*\nwarning: a.cfg: mb.limits.nodes takes/,
    );
  });

  for (const [args, pattern] of [
    ['--model 999', /Unknown model "999"/],
    ['--model 501 --firmware 4.0', /does not run/],
    ['--firmware 9', /Unknown firmware/],
    ['--format xml', /text, json, sarif/],
    ['--idel', /Did you mean --idle/],
    ['--config gone.cfg', /gone.cfg: There is no such/],
    ['--set mb.limits.nodes', /PARAM=VALUE/],
    ['--set mb.limits.node=3', /Did you mean "mb.limits.nodes"/],
    ['--set apps.serverRootURL=http://a/', /Did you mean "apps.push.serverRootURL"/],
    ['--set mb.limits.nodes=many', /whole number/],
    ['', /argument is empty/],
    ['--mac 12', /not a MAC address/],
    ['ftp://127.0.0.1/a', /not an http or https URL/],
  ]) {
    it(`refuses ${args}`, async () => {
      const { status, stdout, stderr } = await box.run('lint', 'good.xhtml', ...args.split(' '));
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, pattern);
    });
  }

  describeField('on pages of real apps', () => {
    it('finds errors in the three that are not well-formed, and in no other', async () => {
      const { value } = await box.json('lint', fieldPath('pages'));
      const broken = filesIn(value.filter(({ severity }) => severity === 'error'));
      assert.deepEqual(
        broken.map((file) => path.basename(file, '.html')),
        ['gs3-main-raw-ampersand', 'ip450-weather-deg-entity', 'vvx-webkit-idle'],
      );
    });
  });
});
