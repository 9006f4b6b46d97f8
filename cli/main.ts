#!/usr/bin/env node
import { errorCode } from '../network/error-code';
import { EXIT } from './exit-status';
import { run } from './program';
import { Terminal } from './terminal';

let outputFailed = false;

/** A reader that has seen enough, such as `head`, closes the pipe. That is no failure of ours. */
function onOutputError(error: Error): void {
  if (errorCode(error) === 'EPIPE' || outputFailed) return;
  outputFailed = true;
  process.exitCode = EXIT.failed;
  process.stderr.write(`error: Cannot write the output: ${error.message}\n`);
}

process.stdout.on('error', onOutputError);
process.stderr.on('error', onOutputError);

const args = process.argv.slice(2);
const terminal = new Terminal({
  cwd: process.cwd(),
  args,
  // Node opens stdin when it is first asked for, which most commands never need.
  stdin: { [Symbol.asyncIterator]: () => process.stdin[Symbol.asyncIterator]() },
  stdout: process.stdout,
  stderr: process.stderr,
  colour: process.stdout.isTTY && process.stdout.hasColors(),
});

void run(args, terminal).then((status) => {
  terminal.progress('');
  if (!outputFailed) process.exitCode = status;
});
