import type * as vscode from 'vscode';
import type { AppRunner } from './app/app-runner';
import { offerSetUp } from './app/offer';
import { registerCommand } from './base/commands';
import { Lazy } from './base/lazy';
import { registerCrawlCommand } from './crawl/command';
import { UserClaims } from './language/claims';
import { registerLanguageCommands } from './language/commands';
import { LanguageModes } from './language/modes';
import type { LanguageService } from './language/service';
import { watchForPhoneFiles } from './language/watch-phone-files';
import { registerManualCommand } from './manual/command';
import { registerPhoneCommands } from './phone-commands/commands';
import { registerScenarioCommands } from './scenarios/commands';
import { watchForScenarios } from './scenarios/watch-scenarios';
import { registerWelcomeCommands } from './welcome/commands';

let language: Lazy<LanguageService> | undefined;
let apps: Lazy<AppRunner> | undefined;

/** This runs in every project, so whatever is heavy is imported only once it is needed. */
export function activate(context: vscode.ExtensionContext): void {
  const claims = new UserClaims(context.workspaceState);
  const modes = new LanguageModes(context.workspaceState);
  const runner = (apps = new Lazy(async () => {
    const created = new (await import('./app/app-runner')).AppRunner(context.workspaceState);
    context.subscriptions.push(created);
    return created;
  }));
  const tools = new Lazy(async () =>
    (await import('./phone-commands/tools')).createPhoneTools(context, claims, await runner.get()),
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
    watchForPhoneFiles(claims, () => {
      void service.get();
      void offerSetUp(context.workspaceState, 'sign');
    }),
    registerLanguageCommands(context.extensionUri, claims, service),
    registerPhoneCommands(tools),
    registerCommand('microbrowser.stopApp', async () => (await runner.started)?.stop()),
    watchForScenarios(context, runner),
    registerScenarioCommands(async () => (await tools.get()).preview),
    registerCrawlCommand(runner),
    registerWelcomeCommands(context),
    registerManualCommand(context),
  );
  void offerSetUp(context.workspaceState, 'start');
}

export async function deactivate(): Promise<void> {
  await Promise.all([(await language?.started)?.stop(), (await apps?.started)?.stop()]);
}
