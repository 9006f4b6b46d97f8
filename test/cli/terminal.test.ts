import assert from 'node:assert/strict';
import { Terminal } from '../../cli/terminal';

function output(use, colour = false) {
  let written = '';
  const sink = { write: (text) => (written += text) };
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

  it('prints JSON that is safe and still holds the original text', () => {
    const json = output((terminal) => terminal.printJson(text));
    assert.match(json, /^[ -~é]+\n$/);
    assert.equal(JSON.parse(json), text);
  });
});
