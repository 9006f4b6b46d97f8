import type * as vscode from 'vscode';
import { Lazy } from './base/lazy';
import { registerCrawlCommand } from './crawl/command';
import { UserClaims } from './language/claims';
import { registerLanguageCommands } from './language/commands';
import { LanguageModes } from './language/modes';
import type { LanguageService } from './language/service';
import { watchForPhoneFiles } from './language/watch-phone-files';
import { registerManualCommand } from './manual/command';
import { registerPhoneCommands } from './phone-commands/commands';
import { watchForScenarios } from './scenarios/watch-scenarios';
import { registerWelcomeCommands } from './welcome/commands';

let language: Lazy<LanguageService> | undefined;

/** This runs in every project, so whatever is heavy is imported only once it is needed. */
export function activate(context: vscode.ExtensionContext): void {
  const claims = new UserClaims(context.workspaceState);
  const modes = new LanguageModes(context.workspaceState);
  const tools = new Lazy(async () =>
    (await import('./phone-commands/tools')).createPhoneTools(context, claims),
  );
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
    registerPhoneCommands(tools),
    watchForScenarios(context),
    registerCrawlCommand(),
    registerWelcomeCommands(context),
    registerManualCommand(context),
  );
}

export async function deactivate(): Promise<void> {
  await (await language?.started)?.stop();
}
