import { TextDocumentSyncKind, type Connection, type ServerCapabilities } from 'vscode-languageserver';
import type { Feature } from './feature';
import { codeActions } from './features/code-actions';
import { completion } from './features/completion';
import { convertImage } from './features/convert-image';
import { diagnostics } from './features/diagnostics';
import { links } from './features/links';
import { formatting } from './features/formatting';
import { hover } from './features/hover';
import { structure } from './features/structure';
import { tagClosing } from './features/tag-closing';
import type { Host } from './host';
import { watch } from './watching';
import { Workspace } from './workspace';

const FEATURES: readonly Feature[] = [
  diagnostics,
  completion,
  tagClosing,
  structure,
  hover,
  formatting,
  codeActions,
  convertImage,
  links,
];

export function startServer(connection: Connection, host: Host): void {
  const workspace = new Workspace(connection, host);
  const capabilities: ServerCapabilities = {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
  for (const feature of FEATURES) Object.assign(capabilities, feature(connection, workspace));
  capabilities.executeCommandProvider = { commands: [...workspace.commands.keys()] };
  watch(connection, workspace);

  connection.onExecuteCommand(
    ({ command, arguments: args = [] }: { command: string; arguments?: unknown[] }) =>
      workspace.commands.get(command)?.(...args),
  );
  connection.onInitialize((params) => {
    workspace.initialize(params);
    return { capabilities, serverInfo: { name: 'Microbrowser Studio' } };
  });
  connection.listen();
}
