import * as vscode from 'vscode';
import { registerCommand, showingInputErrors } from '../base/commands';
import { Lazy } from '../base/lazy';
import type { Preview } from '../preview/preview';
import { documentFor } from '../workspace/documents';

/** This runs at activation, so the player is imported only when it is asked for. */
export function registerScenarioCommands(preview: () => Promise<Preview>): vscode.Disposable {
  const player = new Lazy(async () => new (await import('./player')).ScenarioPlayer(await preview()));
  return vscode.Disposable.from(
    registerCommand('microbrowser.playScenario', async (resource) =>
      (await player.get()).play(await documentFor(resource)),
    ),
    registerCommand('microbrowser.stepScenario', async (resource) =>
      (await player.get()).step(await documentFor(resource)),
    ),
    vscode.commands.registerCommand('microbrowser.acceptScreenshot', (actual: unknown) =>
      showingInputErrors(async () => (await import('./failure-message')).acceptScreenshot(actual)),
    ),
    new vscode.Disposable(async () => (await player.started)?.dispose()),
  );
}
