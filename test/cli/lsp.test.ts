import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { ROOT } from '../../scripts/lib/paths';

describe('microbrowser lsp --stdio', () => {
  let server;
  afterEach(() => server.kill());

  it('serves an editor that has no capabilities, and ends when told', async () => {
    const args = ['--import', 'tsx', path.join('cli', 'main.ts'), 'lsp', '--stdio'];
    server = spawn(process.execPath, args, { cwd: ROOT, stdio: ['pipe', 'pipe', 'inherit'] });
    const editor = createProtocolConnection(server.stdout, server.stdin);
    const published = new Promise((resolve) =>
      editor.onNotification('textDocument/publishDiagnostics', resolve),
    );
    editor.listen();
    await editor.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
    await editor.sendNotification('initialized', {});
    const text = '<html><a href="Key:Directories">Tea & cake</a></html>';
    await editor.sendNotification('textDocument/didOpen', {
      textDocument: { uri: 'untitled:page', languageId: 'html', version: 1, text },
    });
    const [{ code, codeDescription }] = (await published).diagnostics;
    assert.equal(code, 'raw-ampersand');
    assert.ok(existsSync(new URL(codeDescription.href)), codeDescription.href);
    await editor.sendRequest('shutdown');
    const exit = once(server, 'exit');
    await editor.sendNotification('exit');
    assert.deepEqual(await exit, [0, null]);
  }).timeout(60_000);
});
