import * as vscode from 'vscode';
import { writeFileAtomically } from '../../network/write-file';

/** Files on disk are written atomically. VS Code writes in place, so it is used only for other file systems. */
export async function saveFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
  if (uri.scheme === 'file') await writeFileAtomically(uri.fsPath, content);
  else await vscode.workspace.fs.writeFile(uri, content);
}
