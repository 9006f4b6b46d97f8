import type * as vscode from 'vscode';
import { registerCommand } from './commands';
import { documentFor } from './documents';
import { UserClaims } from './language/claims';
import { registerLanguageCommands } from './language/commands';
import { watchForPhoneFiles } from './language/lookout';
import { LanguageModes } from './language/modes';
import type { LanguageService } from './language/service';
import { Lazy } from './lazy';

let language: Lazy<LanguageService> | undefined;

/** This runs in every project, so whatever is heavy is imported only once it is needed. */
export function activate(context: vscode.ExtensionContext): void {
  const claims = new UserClaims(context.workspaceState);
  const modes = new LanguageModes(context.workspaceState);
  const tools = new Lazy(async () => (await import('./phone/tools')).createPhoneTools(context));
  const service = (language = new Lazy(async () => {
    const { LanguageService } = await import('./language/service');
    const started = new LanguageService(context.asAbsolutePath('dist/server.js'), claims, modes);
    await started.start();
    return started;
  }));

  context.subscriptions.push(
    claims,
    modes,
    watchForPhoneFiles(claims, () => void service.get()),
    registerLanguageCommands(context.extensionUri, claims, service),
    registerCommand('microbrowser.preview', async (resource) => {
      const { preview } = await tools.get();
      const document = await documentFor(resource, preview.document);
      await preview.show(document);
      claims.notePreview(document.uri);
    }),
    registerCommand('microbrowser.push', async (resource) => {
      const { preview, push } = await tools.get();
      await push.run(await documentFor(resource, preview.document));
    }),
  );
}

export async function deactivate(): Promise<void> {
  await (await language?.started)?.stop();
}
