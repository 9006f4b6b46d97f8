import * as vscode from 'vscode';
import { registerCommand } from '../base/commands';
import { resumeNewApp, showApp } from './show-app';

export function registerWelcomeCommands({
  extension,
  globalState,
}: vscode.ExtensionContext): vscode.Disposable {
  void resumeNewApp(globalState);
  return vscode.Disposable.from(
    registerCommand('microbrowser.newApp', async (resource) => {
      const folder = await (await import('./new-app')).createApp(resource);
      if (folder) await showApp(folder, globalState);
    }),
    registerCommand('microbrowser.getStarted', async () => {
      await vscode.commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#start`);
    }),
  );
}
