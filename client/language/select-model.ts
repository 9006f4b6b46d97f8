import { modify } from 'jsonc-parser';
import * as vscode from 'vscode';
import type { DocumentStatus } from '../../core/editing';
import { TARGET_MODELS } from '../../core/facts';

/** Changes the models where they are set: in the project file if it names any, else in the settings. */
export async function selectModel(resource: vscode.Uri | undefined, status?: DocumentStatus): Promise<void> {
  const items = TARGET_MODELS.map(({ id, name, firmware }) => ({
    id,
    label: name,
    description: `firmware ${firmware.join(', ')}`,
    picked: status?.targets.some((target) => target.id === id),
  }));
  if (status?.modelsFrom) {
    const title = 'Target Models in microbrowser.json';
    const ids = (await vscode.window.showQuickPick(items, { title, canPickMany: true }))?.map(({ id }) => id);
    if (ids?.length) await writeModels(vscode.Uri.parse(status.modelsFrom), ids);
    return;
  }
  const choice = await vscode.window.showQuickPick(items, { title: 'Target Model' });
  if (!choice) return;
  await vscode.workspace
    .getConfiguration('microbrowser', resource)
    .update('model', choice.id, scopeOf(resource));
}

function scopeOf(resource: vscode.Uri | undefined): vscode.ConfigurationTarget {
  const { WorkspaceFolder, Workspace, Global } = vscode.ConfigurationTarget;
  if (resource && vscode.workspace.getWorkspaceFolder(resource)) return WorkspaceFolder;
  return vscode.workspace.workspaceFolders?.length ? Workspace : Global;
}

async function writeModels(projectFile: vscode.Uri, ids: readonly string[]): Promise<void> {
  const document = await vscode.workspace.openTextDocument(projectFile);
  const hadUnsavedEdits = document.isDirty;
  const edit = new vscode.WorkspaceEdit();
  for (const { offset, length, content } of modify(document.getText(), ['models'], ids, {})) {
    const range = new vscode.Range(document.positionAt(offset), document.positionAt(offset + length));
    edit.replace(projectFile, range, content.replaceAll('","', '", "'));
  }
  await vscode.workspace.applyEdit(edit);
  // Saving the user's other edits is their decision.
  if (hadUnsavedEdits) await vscode.window.showTextDocument(document);
  else await document.save();
}
