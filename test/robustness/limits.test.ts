import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { INPUT_LIMITS } from '../../core/facts/limits';
import { page, useSandbox } from '../cli/harness';
import { blackBmp } from '../core/phone/bench';

const HEAP_MEGABYTES = 128;
const { documentBytes, nesting, wrongLines } = INPUT_LIMITS;

const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('');
const BOMB = `<!DOCTYPE html [<!ENTITY e0 "ha">${numbered(30, (n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`)}]>`;
const SPANS = '<tr><td colspan="999999999" rowspan="999999999">a</td><td colspan="999999999">b</td></tr>';

function hugeBmp() {
  const file = Buffer.from(blackBmp(4, 4));
  for (const offset of [18, 22]) file.writeUInt32LE(30_000, offset);
  return file;
}

describe(`the command, with ${HEAP_MEGABYTES} MB of heap`, () => {
  const box = useSandbox();
  const node = [
    `--max-old-space-size=${HEAP_MEGABYTES}`,
    '--import',
    pathToFileURL(require.resolve('tsx')).href,
  ];
  const run = (...args) =>
    new Promise((resolve) => {
      const command = [...node, require.resolve('../../cli/main.ts'), ...args];
      execFile(process.execPath, command, { cwd: box.cwd, maxBuffer: Infinity }, (error, stdout, stderr) =>
        resolve({ status: error ? (error.signal ?? error.code) : 0, stdout, stderr }),
      );
    });
  const serveEndlessly = () =>
    box.serve((_, response) => {
      const pour = () => response.write('<p>More</p>'.repeat(10_000));
      response.on('drain', pour);
      pour();
    });

  it('names each limit when it checks', async () => {
    const files = {
      'large.xhtml': page(' '.repeat(documentBytes)),
      'large.cfg': `<sip>${' '.repeat(documentBytes)}</sip>`,
      'deep.xhtml': page('<b>'.repeat(100 * nesting)),
      'bomb.xhtml': BOMB + page('&e30;'),
      'bomb.cfg': `${BOMB}<sip a="&e30;"/>`,
      'picture.xhtml': page('<img src="huge.bmp"/>'),
    };
    box.write({ ...files, 'huge.bmp': hugeBmp() });
    const { status, stdout, stderr } = await run('lint', ...Object.keys(files), await serveEndlessly());
    assert.equal(status, 2, stderr);
    assert.match(stderr, /large\.xhtml is \d+ bytes, over the limit/);
    assert.match(stderr, /large\.cfg is \d+ bytes, over the limit/);
    assert.match(stderr, /127\.0\.0\.1.*(8 MB|8388608)/);
    assert.match(stdout, /deep\.xhtml.*nested more than 512 deep/);
    assert.match(stdout, /bomb\.xhtml.*entities expand to more than 8 MB/);
    assert.match(stdout, /bomb\.cfg.*entities expand to more than 8 MB/);
    assert.match(stdout, /picture\.xhtml.*megapixels/);
  });

  it('gives the reason when it draws, and goes on to the next page', async () => {
    box.write({
      'bomb.xhtml': BOMB + page('&e30;'),
      'deep.xhtml': page('<b>'.repeat(100 * nesting)),
      'spans.xhtml': page(`<img src="huge.bmp"/><table>${SPANS.repeat(80)}</table>`),
      'huge.bmp': hugeBmp(),
    });
    const dropping = await box.serve((_, response) => {
      response.writeHead(200, { 'Content-Length': 999 }).write('<html>', () => response.destroy());
    });
    const steps = ['deep.xhtml', await serveEndlessly(), dropping, 'spans.xhtml'].flatMap((url) => [
      '--step',
      `open ${url}`,
    ]);
    const { status, stdout, stderr } = await run('render', 'bomb.xhtml', ...steps);
    assert.equal(status, 0, stderr);
    for (const reason of [
      /entities expand/,
      /nested/,
      /8 MB|8388608/,
      /before its answer was complete/,
      /megapixels/,
    ])
      assert.match(stderr, reason);
    assert.match(stdout, /^a b$/m);
  });

  it('stops at the thousandth wrong line of a list or a scenario, and says so', async () => {
    box.write({
      'a.spipx': numbered(100_000, (index) => `Key:Lien${index}\n`),
      'a.scenario': numbered(100_000, (index) => `press Lien${index}\n`),
    });
    const { status, stdout } = await run('lint', 'a.spipx', 'a.scenario', '--format', 'json');
    const findings = JSON.parse(stdout);
    assert.deepEqual([status, findings.length], [1, 2 * wrongLines + 2]);
    const message = 'Nothing is read from line 1001 on, after 1,000 wrong lines. Correct those first.';
    assert.deepEqual(
      findings.filter(({ rule }) => rule === 'input-limit').map((finding) => [finding.file, finding.message]),
      [
        ['a.spipx', message],
        ['a.scenario', message],
      ],
    );
    const tested = await run('test', 'a.scenario');
    assert.equal(tested.status, 2);
    assert.ok((tested.stdout + tested.stderr).includes(message));
  });
});
