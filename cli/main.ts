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

const terminal = new Terminal({
  cwd: process.cwd(),
  stdout: process.stdout,
  stderr: process.stderr,
  colour: process.stdout.isTTY && process.stdout.hasColors(),
});

void run(process.argv.slice(2), terminal).then((status) => {
  if (!outputFailed) process.exitCode = status;
});
