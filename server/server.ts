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
import { OpenDocuments } from './open-documents';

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
  const documents = new OpenDocuments(connection, host);
  const capabilities: ServerCapabilities = {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
  for (const feature of FEATURES) Object.assign(capabilities, feature(connection, documents));
  capabilities.executeCommandProvider = { commands: [...documents.commands.keys()] };
  watch(connection, documents);

  connection.onExecuteCommand(
    ({ command, arguments: args = [] }: { command: string; arguments?: unknown[] }) => {
      documents.refuseAfterShutdown();
      return documents.commands.get(command)?.(...args);
    },
  );
  connection.onShutdown(() => {
    documents.isShutDown = true;
  });
  connection.onInitialize((params) => {
    documents.initialize(params);
    return { capabilities, serverInfo: { name: 'Microbrowser Studio' } };
  });
  connection.listen();
}
