import { TextDocumentSyncKind, type Connection, type ServerCapabilities } from 'vscode-languageserver';
import type { Feature } from './feature';
import { codeActions } from './features/code-actions';
import { completion } from './features/completion';
import { diagnostics } from './features/diagnostics';
import { Workspace } from './workspace';

const FEATURES: readonly Feature[] = [diagnostics, completion, codeActions];

export function startServer(connection: Connection): void {
  const workspace = new Workspace(connection);
  const capabilities: ServerCapabilities = { textDocumentSync: TextDocumentSyncKind.Incremental };
  for (const feature of FEATURES) Object.assign(capabilities, feature(connection, workspace));

  connection.onInitialize((params) => {
    workspace.initialize(params);
    return { capabilities, serverInfo: { name: 'Microbrowser Studio' } };
  });
  connection.listen();
}
