import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { curl } from '../network/fixtures';
import { useSandbox } from './harness';

describe('microbrowser phone', () => {
  const box = useSandbox();
  let child;
  afterEach(() => child?.kill('SIGKILL'));

  function start(...args) {
    const loader = pathToFileURL(require.resolve('tsx')).href;
    const command = ['--import', loader, require.resolve('../../cli/main.ts'), 'phone', '--json', ...args];
    child = spawn(process.execPath, command, { cwd: box.cwd });
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    const [stderr, exit] = [text(child.stderr), once(child, 'exit')];
    return {
      next: async () => JSON.parse((await lines.next()).value),
      async stop(signal) {
        child.kill(signal);
        // Windows has no signals, and ends the process at once.
        if (process.platform !== 'win32') assert.deepEqual(await exit, [0, null]);
        return stderr;
      },
    };
  }

  it('outlives a bad step and the end of stdin, and shows a push', async () => {
    const { next, stop } = start('--port', '0');
    child.stdin.end('# comment\n\nrnig 5\nanswer\nopen gone.xhtml\n');
    const listening = await next();
    assert.deepEqual(Object.keys(listening), ['type', 'url']);
    assert.match((await next()).message, /Unknown step "rnig 5"/);
    assert.match((await next()).message, /no ringing call/);
    assert.match((await next()).message, /"gone.xhtml" is neither a file nor/);
    const body = '<PolycomIPPhone><Data>Hi</Data></PolycomIPPhone>';
    await curl('--digest', '-u', 'Push:Push', '-d', body, `${listening.url}/push`);
    const { type, lines } = await next();
    assert.deepEqual([type, lines], ['screen', ['Hi']]);
    assert.match(await stop('SIGTERM'), /curl --digest -u Push:Push/);
  });

  it('runs a fleet, keeps a password to itself, and stops during a wait', async () => {
    const { next, stop } = start('--count', '2', '--firmware', '4.0', '--set', 'apps.push.password=sesame');
    const [first, second] = [await next(), await next()];
    assert.deepEqual([first.phone, second.phone], [1, 2]);
    child.stdin.write('2: ring 5 Ada\nwait 3600\n');
    const { phone, view } = await next();
    assert.deepEqual([phone, view], [2, 'call']);
    const poll = (url) => curl('-k', '--digest', '-u', 'Push:Push', `${url}/polling/callstateHandler`);
    assert.match(await poll(second.secureUrl), /4110[^]*Offering/);
    assert.doesNotMatch(await poll(first.url), /Offering/);
    assert.doesNotMatch(await stop('SIGINT'), /sesame|curl/);
  });

  it('gives each phone its own address and one line, and connects their calls', async function () {
    if (process.platform === 'darwin') this.skip();
    const { next, stop } = start('--count', '2', '--host', '127.0.0.21', '--extension', '201');
    const [first, second] = [new URL((await next()).url), new URL((await next()).url)];
    assert.deepEqual(
      [first.hostname, second.hostname, second.port],
      ['127.0.0.21', '127.0.0.22', first.port],
    );
    child.stdin.write('1: type 202#\n');
    let shown = await next();
    while (shown.phone !== 2) shown = await next();
    assert.deepEqual(shown.lines, ['Incoming call', '201']);
    await stop('SIGINT');
  });

  it('explains ports that it cannot have', async () => {
    const { port } = new URL(await box.serve(() => undefined));
    for (const [args, reason] of [
      [['--port', port], /already in use/],
      [['--port', '65535', '--count', '2'], /do not fit/],
      [['--https-port', '0'], /firmware 3.1 serves no HTTPS/],
      [['--firmware', '4.0', '--port', port, '--https-port', port], /overlap/],
    ]) {
      const { status, stderr } = await box.run('phone', ...args);
      assert.equal(status, 2);
      assert.match(stderr, reason);
    }
  });
});
