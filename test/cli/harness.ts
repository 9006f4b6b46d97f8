// Subcommands load through import(), which the CommonJS hook alone cannot resolve to TypeScript.
import 'tsx';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { run } from '../../cli/program';
import { Terminal } from '../../cli/terminal';

export const page = (body) => `<html><body>${body}</body></html>`;

/** Gives each test of the suite a working directory of its own, and servers that end with it. */
export function useSandbox() {
  const servers = [];
  const sandbox = {
    cwd: '',
    path: (name) => path.join(sandbox.cwd, name),
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(path.dirname(sandbox.path(name)), { recursive: true });
        writeFileSync(sandbox.path(name), content);
      }
    },
    async run(...args) {
      const output = { stdout: '', stderr: '' };
      const sink = (name) => ({ write: (text) => (output[name] += text) });
      const streams = { stdin: sandbox.stdin, stdout: sink('stdout'), stderr: sink('stderr') };
      const status = await run(args, new Terminal({ cwd: sandbox.cwd, colour: false, ...streams }));
      return { status, ...output };
    },
    async json(...args) {
      const result = await sandbox.run(...args, '--format', 'json');
      return { ...result, value: JSON.parse(result.stdout) };
    },
    async serve(handler) {
      const server = createServer(handler).listen(0, '127.0.0.1');
      servers.push(server);
      await once(server, 'listening');
      return `http://127.0.0.1:${server.address().port}`;
    },
  };
  beforeEach(() => {
    sandbox.stdin = undefined;
    sandbox.cwd = realpathSync(mkdtempSync(path.join(tmpdir(), 'microbrowser cli ')));
  });
  afterEach(() => {
    for (const server of servers.splice(0)) server.close().closeAllConnections();
    rmSync(sandbox.cwd, { recursive: true });
  });
  return sandbox;
}
