import * as vscode from 'vscode';
import { SHOW_RULE_COMMAND } from '../../core/editing';
import { registerCommand } from '../base/commands';
import type { Lazy } from '../base/lazy';
import { documentFor } from '../workspace/documents';
import type { UserClaims } from './claims';
import type { LanguageService } from './service';

export function registerLanguageCommands(
  extension: vscode.Uri,
  claims: UserClaims,
  service: Lazy<LanguageService>,
): vscode.Disposable {
  const declare = (isPhoneFile: boolean) => async (resource: vscode.Uri | undefined) => {
    await claims.declare((await documentFor(resource)).uri, isPhoneFile);
  };
  return vscode.Disposable.from(
    registerCommand('microbrowser.treatAsPhonePage', declare(true)),
    registerCommand('microbrowser.stopTreatingAsPhonePage', declare(false)),
    registerCommand('microbrowser.fixAll', async (resource) => {
      const { uri } = await documentFor(resource);
      await (await service.get()).fixAll(uri);
    }),
    registerCommand('microbrowser.restartLanguageServer', async () => {
      await (await service.get()).restart();
    }),
    registerCommand('microbrowser.selectModel', async () => {
      const uri = vscode.window.activeTextEditor?.document.uri;
      const { selectModel } = await import('./select-model');
      await selectModel(uri, (await service.started)?.statusOf(uri));
    }),
    vscode.commands.registerCommand(SHOW_RULE_COMMAND, (rule: unknown) => {
      const fragment = typeof rule === 'string' ? rule : '';
      const page = vscode.Uri.joinPath(extension, 'docs', 'rules.md').with({ fragment });
      return vscode.commands.executeCommand('markdown.showPreviewToSide', page);
    }),
  );
}
