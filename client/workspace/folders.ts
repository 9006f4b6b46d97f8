import * as vscode from 'vscode';
import { PROJECT_FILE } from '../../core/project';
import { urlOf } from './documents';

/** With its final slash. */
export function folderUrl(folder: vscode.Uri): string {
  return urlOf(folder).replace(/\/?$/, '/');
}

export function workspaceFolderUrls(): string[] {
  return (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => folderUrl(uri));
}

/** Stands in for the file of a command that has none, whether or not it exists. */
export function rootProjectFile(): vscode.Uri | undefined {
  const folder = firstFolder();
  return folder && vscode.Uri.joinPath(folder, PROJECT_FILE);
}

/** Where a new file goes: beside one on disk, else into the workspace. */
export function folderBeside(file: vscode.Uri | undefined): vscode.Uri | undefined {
  return file?.scheme === 'file' ? vscode.Uri.joinPath(file, '..') : firstFolder();
}

export async function exists(place: vscode.Uri | string): Promise<boolean> {
  const uri = typeof place === 'string' ? vscode.Uri.parse(place) : place;
  return vscode.workspace.fs.stat(uri).then(Boolean, () => false);
}

function firstFolder(): vscode.Uri | undefined {
  return vscode.workspace.workspaceFolders?.[0]?.uri;
}
