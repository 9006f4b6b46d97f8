import * as vscode from 'vscode';
import { START_PAGE } from '../../core/project';

/** Opening a folder starts the extension anew, so the app to show is handed over in the global state. */
const WAITING_APP = 'newApp';
const SHOW_TESTS = 'Show Tests';

/** Opens the page beside the phone. A window without a folder opens the app's folder first. */
export async function showApp(folder: vscode.Uri, memory: vscode.Memento): Promise<void> {
  if (vscode.workspace.workspaceFolders?.length) return showStartPage(folder);
  await memory.update(WAITING_APP, folder.fsPath);
  await vscode.commands.executeCommand('vscode.openFolder', folder, { forceReuseWindow: true });
}

export async function resumeNewApp(memory: vscode.Memento): Promise<void> {
  const waiting = memory.get<string>(WAITING_APP);
  const folder = vscode.workspace.workspaceFolders?.find(({ uri }) => uri.fsPath === waiting);
  if (!folder) return;
  await memory.update(WAITING_APP, undefined);
  await showStartPage(folder.uri);
}

async function showStartPage(folder: vscode.Uri): Promise<void> {
  const page = vscode.Uri.joinPath(folder, START_PAGE);
  await vscode.window.showTextDocument(page, { viewColumn: vscode.ViewColumn.One, preview: false });
  await vscode.commands.executeCommand('microbrowser.preview', page);
  await vscode.commands.executeCommand('setContext', 'microbrowser.appCreated', true);
  const message =
    'Your app is ready. Edit the page and the phone follows. Its scenario is in the Testing view.';
  void vscode.window.showInformationMessage(message, SHOW_TESTS).then(async (action) => {
    if (action) await vscode.commands.executeCommand('workbench.view.testing.focus');
  });
}
