import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { answers } from '../../network/app-command';
import { freePort, STAFF_APP } from '../support/php-app';
import { until } from '../support/until';
import { page, useSandbox } from './harness';

describe('an app that its project file starts', () => {
  const box = useSandbox();
  let appUrl, serve;
  const project = (appCommand) =>
    box.write({ 'microbrowser.json': JSON.stringify({ version: 1, appUrl, appCommand }) });
  beforeEach(async () => {
    const port = await freePort();
    [appUrl, serve] = [`http://127.0.0.1:${port}/`, `php -S 127.0.0.1:${port}`];
    box.write(STAFF_APP);
  });

  it('runs for render and test, and ends with its children', async () => {
    project(`(${serve}); echo ended`);
    box.write({ 'a.scenario': 'open /\nfollow Ann\nexpect text Sales\n' });
    assert.deepEqual((await box.json('render', 'index.php')).value.lines.slice(0, 2), ['Ann', 'Bo']);
    assert.equal(await answers(appUrl), false);
    assert.equal((await box.run('test')).status, 0);
    assert.equal(await answers(appUrl), false);
  });

  it('ends even when the command is killed', async () => {
    project(serve);
    box.write({ 'slow.php': '<?php sleep(20);' });
    const args = [
      '--import',
      pathToFileURL(require.resolve('tsx')).href,
      require.resolve('../../cli/main.ts'),
    ];
    const child = spawn(process.execPath, [...args, 'render', 'slow.php'], { cwd: box.cwd, stdio: 'ignore' });
    await until(async () => assert.ok(await answers(appUrl)));
    child.kill('SIGKILL');
    await once(child, 'exit');
    await until(async () => assert.equal(await answers(appUrl), false));
  });

  it('is never started by a plain lint, nor when a server answers', async () => {
    project('echo ran > ran.txt; exit 1');
    await box.run('lint', '.', appUrl);
    appUrl = `${await box.serve((_, response) => response.end(page('Up')))}/`;
    project('echo ran > ran.txt; exit 1');
    assert.deepEqual((await box.json('render', 'index.php')).value.lines, ['Up']);
    assert.equal(existsSync(box.path('ran.txt')), false);
  });

  it('shows the output of a command that fails', async () => {
    project('echo No database >&2; exit 3');
    const { status, stderr } = await box.run('render', 'index.php');
    assert.equal(status, 2);
    assert.match(
      stderr,
      /^app: No database\nerror: The appCommand .* ended with status 3, and nothing answers/,
    );
  });

  it('is not drawn as its source', async () => {
    const { status, stdout, stderr } = await box.run('render', 'index.php');
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /index.php is a program/);
  });

  it('leads from the findings of a crawl to the lines that print them', async () => {
    project(serve);
    box.write({ 'staff.csv': 'Ann,Sales\nBo,R & D\n' });
    const sourcesIn = ({ value }) =>
      value
        .filter(({ severity }) => severity === 'error')
        .map(({ sources }) => sources.map(({ file, line }) => `${file}:${line}`).join());
    assert.deepEqual(sourcesIn(await box.json('lint', appUrl, '--crawl')), ['person.php:6']);
    const { stdout, stderr } = await box.run('lint', appUrl, '--crawl');
    assert.match(stdout, /^ {2}data printed by person.php:6:20$/m);
    assert.match(stderr, /Did not try 1 form: \/search.php\. --forms submits/);
    const withForms = await box.json('lint', appUrl, '--crawl', '--forms');
    assert.deepEqual(new Set(sourcesIn(withForms)), new Set(['person.php:6', 'search.php:2']));
    assert.doesNotMatch(withForms.stderr, /Did not try/);
  });

  it('submits no form that posts or logs in', async () => {
    const asked = [];
    const url = await box.serve((request, response) => {
      asked.push(request.url);
      response.end(
        page(
          '<form action="a" method="post"><input type="submit"/></form><form action="b"><input type="password" name="p"/><input type="submit"/></form>',
        ),
      );
    });
    assert.match(
      (await box.run('lint', url, '--crawl', '--forms')).stderr,
      /Did not try 2 forms: \/a, \/b\.$/m,
    );
    assert.deepEqual(asked, ['/']);
  });
});
