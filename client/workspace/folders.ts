import * as vscode from 'vscode';
import { PROJECT_FILE } from '../../core/project';
import { urlOf } from './documents';

/** The URL of a folder, ending in a slash. */
export function folderUrl(folder: vscode.Uri): string {
  return urlOf(folder).replace(/\/?$/, '/');
}

export function workspaceFolderUrls(): string[] {
  return (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => folderUrl(uri));
}

/** The workspace's project file, which need not exist. A command that has no file uses it in place of one. */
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
