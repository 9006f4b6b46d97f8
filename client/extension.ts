import * as vscode from 'vscode';
import { registerCommand } from './commands';
import { LanguageService } from './language-service';
import { Preview } from './phone/preview';
import { Passwords } from './push/passwords';
import { PushCommand } from './push/push-command';
import { documentFor } from './documents';

let language: LanguageService | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const service = (language = new LanguageService(context));
  const preview = new Preview(context.extensionUri);
  const push = new PushCommand(preview, new Passwords(context.secrets), context.globalState);

  context.subscriptions.push(
    preview,
    registerCommand('microbrowser.preview', async (resource) => {
      const document = await documentFor(resource, preview.document);
      await preview.show(document);
      await service.adopt(document);
    }),
    registerCommand('microbrowser.push', async (resource) => {
      await push.run(await documentFor(resource, preview.document));
    }),
  );
}

export function deactivate(): Promise<void> | undefined {
  return language?.stop();
}
