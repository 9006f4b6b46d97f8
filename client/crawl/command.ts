import * as vscode from 'vscode';
import type { AppRunner } from '../app/app-runner';
import { registerCommand } from '../base/commands';
import { Lazy } from '../base/lazy';
import { requireTrust } from '../base/trust';

/** This runs at activation, so the crawler is imported only when it is asked for. */
export function registerCrawlCommand(apps: Lazy<AppRunner>): vscode.Disposable {
  const check = new Lazy(async () => new (await import('./app-check')).AppCheck(await apps.get()));
  return vscode.Disposable.from(
    registerCommand('microbrowser.crawl', async (resource) => {
      requireTrust();
      await (await check.get()).run(resource);
    }),
    new vscode.Disposable(async () => (await check.started)?.dispose()),
  );
}
