// The name of this file keeps it out of `npm test`. Run it with `npm run test:windows`.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { decode } from 'fast-png';
import { stageExtension } from '../../scripts/lib/vsix';
import { writeFiles } from '../support/scratch';
import { until } from '../support/until';
import { DRIVE_C, ensureWindowsNode, startWindowsNode } from './wine';

const page = (body) =>
  ['<html>', '<head><title>Test</title></head>', `<body><p>${body}</p></body>`, '</html>'].join('\r\n');

describe("the command on Windows' Node, under Wine", function () {
  this.timeout(300_000);
  const env = { MICROBROWSER_PASSWORD: 'Push' };
  let home, cwd, cli;

  const start = (args, input) => startWindowsNode([cli, ...args], { cwd, env, input });

  async function microbrowser(args, { input, status = 0 } = {}) {
    const result = await start(args, input).ended;
    assert.equal(result.status, status, result.stdout + result.stderr);
    return result;
  }

  before(async function () {
    this.timeout(900_000);
    ensureWindowsNode();
    home = mkdtempSync(path.join(DRIVE_C, 'my files '));
    mkdirSync(path.join(home, 'studio'));
    await stageExtension(path.join(home, 'studio'));
    cli = path.win32.join('C:\\', path.basename(home), 'studio', 'dist', 'cli.js');
  });

  beforeEach(() => {
    cwd = mkdtempSync(path.join(home, 'project '));
  });

  after(() => {
    if (home) rmSync(home, { recursive: true, force: true });
  });

  it('runs as win32, on drive C', async () => {
    const { stdout } = await startWindowsNode(['-p', 'process.platform + " " + process.cwd()'], { cwd })
      .ended;
    assert.match(stdout, /^win32 C:\\my files /);
  });

  it('creates an app whose scenario passes', async () => {
    await microbrowser(['init', 'apps\\new app']);
    const { stdout, stderr } = await microbrowser(['test', 'apps\\new app']);
    assert.match(stdout + stderr, /\b[1-9]\d* passed/);
  });

  it('passes the scenarios of the examples, with their stored pictures', async () => {
    // Wine's taskkill cannot end the children of a process, so the server of this example would stay.
    const filter = (file) => path.basename(file) !== 'screen-pop';
    cpSync(path.join(home, 'studio', 'examples'), cwd, { recursive: true, filter });
    const { stdout, stderr } = await microbrowser(['test']);
    assert.match(stdout + stderr, /\b[1-9]\d* passed/);
  });

  it('lints the files that fit a pattern, which no shell has expanded', async () => {
    writeFiles(cwd, { 'bad.xhtml': page('a & b'), 'good.xhtml': page('a'), 'other.html': page('a & b') });
    const { stdout } = await microbrowser(['lint', '*.xhtml', '--format=json'], { status: 1 });
    assert.deepEqual(
      JSON.parse(stdout).map(({ file, line, severity }) => [file, line, severity]),
      [['bad.xhtml', 3, 'error']],
    );
  });

  it('lints a file on stdin', async () => {
    const { stdout } = await microbrowser(['lint', '-', '--format=json'], {
      input: page('a & b'),
      status: 1,
    });
    assert.deepEqual(
      JSON.parse(stdout).map(({ line, severity }) => [line, severity]),
      [[3, 'error']],
    );
  });

  it('fixes a file, and keeps its CRLF line ends', async () => {
    writeFiles(cwd, { 'microbrowser.json': '{ "version": 1 }', 'my pages/menu.xhtml': page('a & b') });
    await microbrowser(['lint', 'my pages\\menu.xhtml', '--fix']);
    assert.equal(readFileSync(path.join(cwd, 'my pages', 'menu.xhtml'), 'utf8'), page('a &amp; b'));
  });

  it('renders a page with an awkward name into a new folder', async () => {
    writeFiles(cwd, { 'my pages/50% #1.xhtml': page('Hello') });
    const { stdout } = await microbrowser([
      'render',
      'my pages\\50% #1.xhtml',
      '--format=json',
      '--out=out\\a.png',
    ]);
    const { lines, width, height } = JSON.parse(stdout);
    const picture = decode(readFileSync(path.join(cwd, 'out', 'a.png')));
    assert.deepEqual([lines, picture.width, picture.height], [['Test', 'Hello'], width, height]);
  });

  it('pushes to a simulated phone', async () => {
    const phone = start(['phone', '--json', '--firmware=4.0', '--https-port=0']);
    const event = (isWanted) =>
      until(() => {
        const { stdout, stderr } = phone.output();
        const found = stdout
          .split('\n')
          .slice(0, -1)
          .map((line) => JSON.parse(line))
          .find(isWanted);
        assert.ok(found, stdout + stderr);
        return found;
      });
    try {
      const { url } = await event(({ type }) => type === 'listening');
      await microbrowser(['push', url, '--text=Lunch', '--priority=critical', '--user=Push']);
      await event(({ lines }) => lines?.includes('Lunch'));
    } finally {
      phone.stop();
      await phone.ended;
    }
  });
});
