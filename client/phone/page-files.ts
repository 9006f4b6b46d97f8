import path from 'node:path';
import * as vscode from 'vscode';
import type { FileReader } from '../../core/ports';
import { folderReader } from '../../network/files';
import { openDocumentAt, urlOf } from '../documents';

/** What a local page may read: its workspace folder, or else its own folder. Unsaved edits count. */
export function pageFiles(page: () => vscode.Uri | undefined): FileReader {
  return {
    async read(url) {
      const uri = page();
      if (!uri) return undefined;
      const document = openDocumentAt(url);
      const isOnDisk = uri.scheme === 'file';
      // Reading the disk first also decides whether the file may be read at all.
      const saved = isOnDisk ? await folderReader([rootOf(uri)]).read(url) : undefined;
      if (!document || !(isOnDisk || url === urlOf(uri))) return saved;
      return saved && !document.isDirty ? saved : bytesOnSave(document);
    },
  };
}

export function rootOf(page: vscode.Uri): string {
  return vscode.workspace.getWorkspaceFolder(page)?.uri.fsPath ?? path.dirname(page.fsPath);
}

/** The phone judges bytes, so an edit is encoded just as saving it would. */
export function bytesOnSave(document: vscode.TextDocument): Thenable<Uint8Array> {
  return vscode.workspace.encode(document.getText(), { encoding: document.encoding });
}
