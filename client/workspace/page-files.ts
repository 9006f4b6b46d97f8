import path from 'node:path';
import * as vscode from 'vscode';
import type { FileReader } from '../../core/base';
import type { TypingCache } from '../../core/checks';
import { folderReader } from '../../network/files';
import { openDocumentAt, urlOf } from './documents';

/** What a local page may read: its workspace folder, or else its own folder. Unsaved edits count. */
export function pageFiles(page: () => vscode.Uri | undefined, cache?: TypingCache): FileReader {
  return {
    async read(url) {
      const uri = page();
      if (!uri) return undefined;
      if (uri.scheme === 'file') {
        const saved = folderReader([rootOf(uri)]);
        return withUnsavedEdits(cache?.through(saved) ?? saved).read(url);
      }
      const document = url === urlOf(uri) ? openDocumentAt(url) : undefined;
      return document && bytesOnSave(document);
    },
  };
}

export function rootOf(page: vscode.Uri): string {
  return vscode.workspace.getWorkspaceFolder(page)?.uri.fsPath ?? path.dirname(page.fsPath);
}

/** The phone judges bytes, so an edit is encoded just as saving it would. */
export function bytesOnSave(document: vscode.TextDocument): Thenable<Uint8Array> {
  // VS Code's encoder costs a round trip to the window, which is busy with the keystroke.
  if (document.encoding === 'utf8') return Promise.resolve(new TextEncoder().encode(document.getText()));
  return vscode.workspace.encode(document.getText(), { encoding: document.encoding });
}

/** Reading the disk first also decides whether the file may be read at all. */
export function withUnsavedEdits(files: FileReader): FileReader {
  return {
    async read(url) {
      const [saved, document] = [await files.read(url), openDocumentAt(url)];
      return !document || (saved && !document.isDirty) ? saved : bytesOnSave(document);
    },
  };
}
