import * as vscode from 'vscode';
import { registerCommand } from '../base/commands';
import { Lazy } from '../base/lazy';
import { requireTrust } from '../base/trust';

/** This runs at activation, so the crawler is imported only when it is asked for. */
export function registerCrawlCommand(): vscode.Disposable {
  const check = new Lazy(async () => new (await import('./app-check')).AppCheck());
  return vscode.Disposable.from(
    registerCommand('microbrowser.crawl', async (resource) => {
      requireTrust();
      await (await check.get()).run(resource);
    }),
    new vscode.Disposable(async () => (await check.started)?.dispose()),
  );
}
