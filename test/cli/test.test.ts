import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { decode } from 'fast-png';
import { MODELS } from '../../core/facts/models';
import { resolveTarget } from '../../core/facts/target';
import { VirtualClock } from '../../core/phone/virtual-clock';
import { parseScenario } from '../../core/scenario/parse';
import { runScenario } from '../../core/scenario/run';
import { disk } from '../../network/files';
import { page, useSandbox } from './harness';

const EXAMPLES = path.join(__dirname, '..', '..', 'examples');

describe('microbrowser test', function () {
  this.timeout(60_000);
  const sandbox = useSandbox();
  const project = (settings) =>
    sandbox.write({ 'microbrowser.json': JSON.stringify({ version: 1, ...settings }) });
  const run = (lines, ...args) => {
    sandbox.write({ 'a.scenario': lines.join('\n') });
    return sandbox.json('test', ...args);
  };
  const passes = async (lines, ...args) => {
    const { status, stdout } = await run(lines, ...args);
    assert.equal(status, 0, stdout);
  };
  beforeEach(() => sandbox.write({ 'a.xhtml': page('<p>Café</p>') }));

  it('passes the scenarios of every example', async () => {
    cpSync(EXAMPLES, sandbox.cwd, { recursive: true });
    const { status, value, stdout } = await sandbox.json('test');
    assert.equal(status, 0, stdout);
    for (const entry of readdirSync(EXAMPLES, { withFileTypes: true })) {
      if (!entry.isDirectory() || entry.name === 'screenshots') continue;
      assert.ok(
        value.some(({ file }) => path.dirname(file) === entry.name),
        entry.name,
      );
    }
  });

  it('takes models from the options, else the file, else the project', async () => {
    project({ models: ['450'] });
    const targets = async (...args) =>
      (await run(...args)).value.map(({ model, firmware }) => `${model} ${firmware}`);
    assert.deepEqual(await targets(['wait 1']), ['450 3.1']);
    assert.deepEqual(await targets(['models 650 501', 'firmware 4.0', 'wait 1']), ['650 4.0', '501 3.1']);
    assert.deepEqual(await targets(['models 650', 'wait 1'], '-m', '550'), ['550 3.1']);
    assert.equal((await targets(['wait 1'], '-m', 'all')).length, MODELS.length);
  });

  it('reads UTF-16 with CR, and paths from the scenario', async () => {
    sandbox.write({
      'sub dir/b.scenario': Buffer.from('\ufeffopen ..\\a.xhtml\rexpect text Café\r', 'utf16le'),
    });
    assert.equal((await sandbox.run('test')).status, 0);
  });

  it('matches an accent that is stored as two characters', async () => {
    await passes(['open a.xhtml', 'expect text Cafe\u0301']);
  });

  it('gives the place, both values and the screen of a failure', async () => {
    sandbox.write({ 'a.scenario': '# a\nopen a.xhtml\nexpect text Tea' });
    const { status, stdout } = await sandbox.run('test');
    assert.equal(status, 1);
    assert.match(stdout, /a\.scenario:3: expect text Tea\n.*"Tea".*"Café"[^]*\[Home\][^]*0 passed, 1 failed/);
  });

  it('fails on an error page that no step expects', async () => {
    sandbox.write({ 'a.xhtml': page('<p>') });
    const [{ line, pageError }] = (await run(['open a.xhtml', 'expect no text Tea'])).value;
    assert.equal(line, 1);
    assert.match(pageError, /^XML Error .* mismatched tag: \S+ is not well-formed\. /);
    await passes(['open a.xhtml', 'expect error mismatched tag']);
  });

  for (const [lines, message] of [
    [['open b.xhtml'], /no file "b.xhtml"/],
    [['open a.xhtml', 'expect request POST a.xhtml'], /the last was GET/],
    [['open a.xhtml', 'expect body a=1'], /the last was GET/],
    [['open a.xhtml', 'expect error XML'], /there is none/],
    [['push data Hi', 'expect push queued'], /it was shown/],
    [['poll call', 'expect poll LineState Active'], /it is "Inactive"/],
    [['secret MICROBROWSER_UNSET'], /is not set/],
  ]) {
    it(`fails at "${lines.at(-1)}"`, async () => {
      const { status, value } = await run(lines);
      assert.deepEqual([status, value[0].line], [1, lines.length]);
      assert.match(value[0].message, message);
    });
  }

  it('exits with 2 for no scenario and for a wrong one, and still runs the others', async () => {
    assert.equal((await sandbox.run('test')).status, 2);
    sandbox.write({ 'b.scenario': 'wait 1', 'c.scenario': 'set mb.limits.nodes=x\nwait 1' });
    const { status, value } = await run(['wait 1', 'folow x']);
    assert.equal(status, 2);
    assert.deepEqual(
      value.map((each) => [each.status, each.line]),
      [
        ['error', 2],
        ['passed', null],
        ['error', 1],
      ],
    );
  });

  it('pushes through the filter and the size limit', async () => {
    await passes(['set apps.push.messageType=0', 'push data Hi', 'expect push refused', 'expect no text Hi']);
    await passes(
      ['set apps.push.messageType=0', 'push data "a \\"b\\""', 'expect text a "b"'],
      '--set',
      'apps.push.messageType=3',
    );
    await passes([`push data ${'x'.repeat(3000)}`, 'expect push refused']);
    for (const firmware of ['3.1', '4.0'])
      await passes([`firmware ${firmware}`, 'push uri Tel:4107', 'expect dialled 4107']);
  });

  it('takes the new steps in render, and line parameters without a warning', async () => {
    const steps = ['push data Hi', 'expect text Hi', 'poll device', 'expect poll PhoneDN Line1:77'].flatMap(
      (step) => ['-s', step],
    );
    const { status, stderr } = await sandbox.run('render', 'a.xhtml', '--set', 'reg.1.address=77', ...steps);
    assert.deepEqual([status, stderr], [0, '']);
  });

  it('talks to the app, whose cookies expire by the virtual clock', async () => {
    const appUrl = await sandbox.serve((request, response) => {
      const expires = new Date(Date.now() + 7200_000).toUTCString();
      if (request.method === 'POST') {
        response.writeHead(303, {
          Location: '/who',
          'Set-Cookie': ['a=1; Max-Age=60', `b=2; Expires=${expires}`, 'c=3'],
        });
      }
      const form =
        '<form method="post" action="in"><input name="n"/><input type="submit" value="Go"/></form>';
      response.end(page(request.url === '/' ? form : `[${request.headers.cookie}]`));
    });
    project({ appUrl });
    await passes([
      ...[
        'open /',
        'type A B',
        'follow Go',
        'expect request POST /in',
        'expect body n=A B',
        'expect text [a=1; b=2; c=3]',
      ],
      ...[
        'wait 59',
        'push url /who',
        'expect text [a=1; b=2; c=3]',
        'wait 2',
        'open /who',
        'expect text [b=2; c=3]',
      ],
      ...['wait 7200', 'open /who', 'expect text [c=3]'],
    ]);
  });

  it("times a hanging server out by the host's clock", async () => {
    const clock = new VirtualClock();
    const transport = { send: () => new Promise(() => setImmediate(() => void clock.advance(30_000))) };
    const options = {
      url: pathToFileURL(sandbox.path('a.scenario')).href,
      target: resolveTarget(),
      readConfiguration: () => Promise.resolve(new Map()),
    };
    const { failure } = await runScenario(parseScenario('open http://127.0.0.1/'), options, {
      disk,
      clock,
      transport,
    });
    assert.match(failure.pageError, /Request timed out/);
  });

  it('stores, compares and updates screenshots', async () => {
    const lines = ['open a.xhtml', 'expect screenshot s'];
    const stored = sandbox.path('screenshots/a/s.650.png');
    assert.equal((await run(lines)).status, 1);
    assert.ok(!existsSync(stored));
    await passes(lines, '--update');
    const before = statSync(stored).mtimeMs;
    assert.deepEqual((await run(lines, '--update')).value[0].updated, []);

    sandbox.write({ 'a.xhtml': page('<p>Cafe</p>') });
    const [{ pictures, message }] = (await run(lines)).value;
    const { data } = decode(readFileSync(sandbox.path(pictures.difference)));
    const red = data.filter((green, index) => index % 4 === 1 && green === 0).length;
    assert.match(message, new RegExp(`differs in ${red} of`));
    assert.equal(statSync(stored).mtimeMs, before);

    await passes(lines, '--update');
    await passes(lines);
    assert.deepEqual(readdirSync(path.dirname(stored)), ['s.650.png']);
    assert.equal((await run([...lines, 'ring 1', 'expect screenshot s'], '--update')).status, 1);
  });

  it('writes a JUnit report that expat reads', async () => {
    sandbox.write({ 'b&.scenario': 'wait 1', 'c.scenario': 'nonsense' });
    await run(['expect text <&"\x01\uffff]]>'], '--junit', 'out/report.xml');
    const { XmlParser } = await import('expat-wasm');
    const parser = new XmlParser();
    const elements = [];
    parser.on('startElement', (name, attributes) => elements.push({ tag: name, ...attributes }));
    parser.parse(readFileSync(sandbox.path('out/report.xml'), 'utf8'));
    parser.destroy();
    const [{ tests, failures, errors }] = elements;
    assert.deepEqual([tests, failures, errors], ['3', '1', '1']);
    assert.match(elements.find(({ tag }) => tag === 'failure').message, /<&"\uFFFD\uFFFD]]>/);
  });
});
