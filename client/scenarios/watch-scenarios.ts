import * as vscode from 'vscode';
import type { AppRunner } from '../app/app-runner';
import { Lazy } from '../base/lazy';

const SCENARIOS = '**/*.scenario';
const DEPENDENCIES = '**/node_modules/**';

/** Tells the Test Explorer of scenario files. In a project without any, this is all that ever runs. */
export function watchForScenarios(
  context: vscode.ExtensionContext,
  apps: Lazy<AppRunner>,
): vscode.Disposable {
  const explorer = new Lazy(async () => {
    const { ScenarioExplorer } = await import('./explorer');
    const created = new ScenarioExplorer(scan, apps);
    context.subscriptions.push(created);
    return created;
  });
  const look = async (uri: vscode.Uri): Promise<void> => {
    if (uri.scheme !== 'file' || !uri.path.endsWith('.scenario') || uri.path.includes('/node_modules/'))
      return;
    await (await explorer.get()).update(uri);
  };
  const lookAgain = async (): Promise<void> => (await explorer.started)?.updateAll();
  async function scan(): Promise<void> {
    const found = await vscode.workspace.findFiles(SCENARIOS, DEPENDENCIES);
    await Promise.all([...found, ...vscode.workspace.textDocuments.map(({ uri }) => uri)].map(look));
    await lookAgain();
  }

  const files = vscode.workspace.createFileSystemWatcher(SCENARIOS, false, false, true);
  const projects = vscode.workspace.createFileSystemWatcher('**/microbrowser.json');
  // A folder that is moved or deleted reports only itself, not the files in it.
  const entries = vscode.workspace.createFileSystemWatcher('**', true, true, false);
  void scan();
  return vscode.Disposable.from(
    files,
    projects,
    entries,
    files.onDidCreate(look),
    files.onDidChange(look),
    entries.onDidDelete(async (uri) => (await explorer.started)?.updateAll(uri)),
    projects.onDidCreate(scan),
    projects.onDidChange(lookAgain),
    projects.onDidDelete(lookAgain),
    vscode.workspace.onDidRenameFiles(scan),
    vscode.workspace.onDidChangeWorkspaceFolders(scan),
    vscode.workspace.onDidOpenTextDocument(({ uri }) => look(uri)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => look(uri)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => look(document.uri)),
  );
}
