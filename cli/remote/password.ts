import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { InputError } from '../../core/base';
import { PASSWORD_VARIABLE } from '../../core/remote';
import type { Terminal } from '../terminal';

export async function readPassword(terminal: Terminal): Promise<string> {
  const password = process.env[PASSWORD_VARIABLE] || (process.stdin.isTTY ? await ask(terminal) : '');
  if (password) return password;
  throw new InputError(
    `There is no password. Set ${PASSWORD_VARIABLE}, or type it when asked in a terminal.`,
  );
}

/** Readline echoes by itself, so giving it an output that leads nowhere hides the typing. */
function ask({ streams: { stderr } }: Terminal): Promise<string> {
  const output = new Writable({
    write(_chunk, _encoding, done) {
      done();
    },
  });
  const reader = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  stderr.write('Password: ');
  return new Promise((resolve) => {
    reader.once('line', (line) => {
      resolve(line);
      reader.close();
    });
    reader.once('close', () => {
      stderr.write('\n');
      resolve('');
    });
  });
}
