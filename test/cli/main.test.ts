import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { version } from '../../package.json';
import { page, useSandbox } from './harness';

const COMMAND = [
  '--import',
  pathToFileURL(require.resolve('tsx')).href,
  require.resolve('../../cli/main.ts'),
];

describe('the microbrowser command', () => {
  const box = useSandbox();
  const start = (...args) => spawn(process.execPath, [...COMMAND, ...args], { cwd: box.cwd });

  it('prints its version and help on stdout', async () => {
    assert.deepEqual(await box.run('--version'), { status: 0, stdout: `${version}\n`, stderr: '' });
    const { status, stdout } = await box.run('render', '--help');
    assert.equal(status, 0);
    assert.match(stdout, /--step[^]*Examples:[^]*Exit status:/);
  });

  it('takes a missing or unknown command for wrong usage', async () => {
    for (const args of [[], ['lnit'], ['lint']]) {
      const { status, stdout, stderr } = await box.run(...args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, /usage/i);
    }
  });

  it('ends by itself after rendering a page that keeps refreshing', async () => {
    const url = await box.serve((_, response) =>
      response.writeHead(200, { Refresh: '5' }).end(page('Hello')),
    );
    const child = start('render', url);
    const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
    assert.deepEqual([status, stdout.split('\n')[0]], [0, 'Hello']);
  });

  it('pushes to more phones than it may open files', async function () {
    if (process.platform === 'win32') this.skip();
    const slowly = (_, response) => setTimeout(() => response.end(), 50);
    const urls = await Promise.all(Array.from({ length: 200 }, () => box.serve(slowly)));
    const command = [...COMMAND, 'push', ...urls, '--text', 'Hi', '--user', 'Push', '--json'];
    const env = { ...process.env, MICROBROWSER_PASSWORD: 'Push' };
    const child = spawn('sh', ['-c', 'ulimit -n 128; exec "$@"', 'sh', process.execPath, ...command], {
      cwd: box.cwd,
      env,
    });
    const results = JSON.parse(await text(child.stdout));
    assert.equal(results.filter(({ delivered }) => delivered).length, 200);
  });

  it('keeps its exit status and stays quiet when the reader closes the pipe', async () => {
    box.write({ 'a.xhtml': page('&') });
    const child = start('lint', 'a.xhtml');
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
    assert.deepEqual([status, stderr], [1, 'Checked 1 file: 1 error.\n']);
  });
});
