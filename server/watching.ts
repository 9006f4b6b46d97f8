import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type Connection,
} from 'vscode-languageserver';
import { messageOf } from '../core/base';
import { SECTION } from './configuration';
import type { OpenDocuments } from './open-documents';

/** Asks the editor to report changes of settings, files and folders, as far as it can. */
export function watch(connection: Connection, documents: OpenDocuments): void {
  const complain = (error: unknown): void => {
    connection.console.error(`Cannot follow changes: ${messageOf(error)}`);
  };
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) documents.fileChanged(uri);
  });
  connection.onInitialized(() => {
    const { didChangeConfiguration, didChangeWatchedFiles, workspaceFolders } =
      documents.client.workspace ?? {};
    if (didChangeConfiguration?.dynamicRegistration)
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: SECTION })
        .catch(complain);
    if (didChangeWatchedFiles?.dynamicRegistration) {
      // A page can link to a file of any name.
      const watchers = [{ globPattern: '**/*' }];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(complain);
    }
    if (!workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(() => {
      connection.workspace.getWorkspaceFolders().then((folders) => {
        documents.setFolders(folders);
      }, complain);
    });
  });
}
