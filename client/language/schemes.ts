import * as vscode from 'vscode';

/** Where the user's own files live. Old versions in a diff, output channels and the like are left alone. */
export function editableSchemes(): string[] {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return [...new Set(['file', 'untitled', ...folders.map(({ uri }) => uri.scheme)])];
}
