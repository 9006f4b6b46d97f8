import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { page, useSandbox } from './harness';

describe('passwords in the output', () => {
  const box = useSandbox();
  afterEach(() => delete process.env.TEST_SECRET);

  for (const args of [
    ['render', 'a.xhtml', '--password=Tr0ub'],
    ['render', 'a.xhtml', '--set', 'apps.push.password:Tr0ub'],
    ['render', 'a.xhtml', '--set', 'apps.push.password Tr0ub=x'],
    ['render', 'a.xhtml', '--set', 'mb.main.home=bob:Tr0ub@127.0.0.1'],
    ['render', 'http://bob:Tr0ub#x@127.0.0.1:1/'],
    ['lint', 'a.xhtml'],
    ['lint', 'a.xhtml', '--format', 'sarif'],
  ]) {
    it(`are hidden for ${args.join(' ')}`, async () => {
      box.write({ 'a.xhtml': page('<a href=http://bob:Tr0ub@127.0.0.1/a>a</a>') });
      const { status, stdout, stderr } = await box.run(...args);
      assert.notEqual(status, 0);
      assert.doesNotMatch(stdout + stderr, /Tr0ub/);
    });
  }

  it('are hidden when a secret comes back in a redirect', async () => {
    const secret = (process.env.TEST_SECRET = "Tr0ub (4&d'or)!");
    const url = await box.serve((request, response) => {
      if (request.url.startsWith('/in'))
        response.writeHead(302, { Location: `/no/${encodeURI(secret)}?was=${encodeURIComponent(secret)}` });
      response.end(page('<form action="/in"><input type="password" name="p"/><input type="submit"/></form>'));
    });
    box.write({
      'a.scenario': `open ${url}/\nsecret TEST_SECRET\npress ArrowDown\npress Select\nexpect url /yes`,
    });
    const { stdout } = await box.run('test', '--junit', 'report.xml');
    for (const output of [stdout, readFileSync(box.path('report.xml'), 'utf8')]) {
      assert.match(output, /\/no\/\(hidden\)\?was=\(hidden\)/);
      assert.doesNotMatch(output, /Tr0ub/);
    }
  });
});

describe('test --update', () => {
  const box = useSandbox();
  const picture = () => readFileSync(box.path('screenshots/a/home.650.png'));

  it('replaces a picture with an error screen only when that error is expected', async () => {
    let status = 200;
    const url = await box.serve((_, response) => response.writeHead(status).end(page(`Status ${status}`)));
    const update = (more = '') => {
      box.write({ 'a.scenario': `open ${url}/\nexpect screenshot home\n${more}` });
      return box.run('test', '--update');
    };
    await update();
    const good = picture();
    status = 500;
    for (const more of ['', 'expect error 404']) {
      const refused = await update(more);
      assert.equal(refused.status, 1);
      assert.match(refused.stdout, /was not updated, because the phone shows an error/);
      assert.deepEqual(picture(), good);
    }
    assert.equal((await update('expect error 500')).status, 0);
    assert.notDeepEqual(picture(), good);
  });
});
