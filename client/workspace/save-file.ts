import * as vscode from 'vscode';
import { writeFileAtomically } from '../../network/write-file';

/** VS Code writes in place, so that is left to the file systems that only it can reach. */
export async function saveFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
  if (uri.scheme === 'file') await writeFileAtomically(uri.fsPath, content);
  else await vscode.workspace.fs.writeFile(uri, content);
}
