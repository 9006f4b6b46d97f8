import assert from 'node:assert/strict';
import { PassThrough } from 'node:stream';
import { Terminal } from '../../cli/terminal';

function output(use, colour = false, isTTY = false) {
  let written = '';
  const sink = { write: (text) => (written += text), isTTY, columns: 8 };
  use(new Terminal({ cwd: '.', stdout: sink, stderr: sink, colour }));
  return written;
}

describe('Terminal', () => {
  const text = 'é\x1b[2J\x9b\r\n\u202e';
  const safe = 'é\\u001b[2J\\u009b\\u000d\\u000a\\u202e';

  it('makes control characters visible in results and messages', () => {
    assert.equal(
      output((terminal) => terminal.print([text])),
      `${safe}\n`,
    );
    assert.equal(
      output((terminal) => terminal.error(text)),
      `error: ${safe}\n`,
    );
    assert.equal(
      output((terminal) => terminal.print([[{ text, colour: 'red' }]]), true),
      `\x1b[31m${safe}\x1b[39m\n`,
    );
  });

  it('shows progress only on a terminal, within one line, and clears it before other output', () => {
    const use = (terminal) => {
      terminal.progress('1 of 2000');
      terminal.print(['a']);
      terminal.tell('b');
    };
    assert.equal(output(use), 'a\nb\n');
    assert.equal(output(use, false, true), '\r\x1b[K1 of 20\r\x1b[Ka\nb\n');
  });

  for (const ending of ['resume', 'destroy']) {
    it(`waits for a full stdout until its reader calls ${ending}`, async () => {
      const stdout = new PassThrough({ highWaterMark: 1 });
      const terminal = new Terminal({ cwd: '.', stdout, stderr: stdout, colour: false });
      terminal.print(['more than fits']);
      const drained = terminal.drained().then(() => 'drained');
      assert.equal(await Promise.race([drained, new Promise((resolve) => setImmediate(resolve))]), undefined);
      stdout[ending]();
      assert.equal(await drained, 'drained');
    });
  }

  it('prints JSON that is safe and still holds the original text', () => {
    const json = output((terminal) => terminal.printJson(text));
    assert.match(json, /^[ -~é]+\n$/);
    assert.equal(JSON.parse(json), text);
  });
});
