import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { registerCommand } from '../base/commands';

export function registerManualCommand(context: vscode.ExtensionContext): vscode.Disposable {
  return registerCommand('microbrowser.openManual', async () => {
    // The manual starts at the project's README. The .vsix has it as MANUAL.md, because its README is the page in the
    // Extensions view.
    const packaged = context.asAbsolutePath('MANUAL.md');
    const firstPage = existsSync(packaged) ? packaged : context.asAbsolutePath('README.md');
    await vscode.commands.executeCommand('markdown.showPreview', vscode.Uri.file(firstPage));
  });
}
