import * as vscode from 'vscode';
import { hidePasswords, InputError } from '../../core/base';

const NOTE_MS = 6000;

/** Menus pass the resource that they belong to. An `InputError` is shown as it is, without VS Code's preamble. */
export function registerCommand(
  id: `microbrowser.${string}`,
  run: (resource: vscode.Uri | undefined) => Promise<void> | void,
): vscode.Disposable {
  return vscode.commands.registerCommand(id, (argument: unknown) =>
    showingInputErrors(() => run(argument instanceof vscode.Uri ? argument : undefined)),
  );
}

export async function showingInputErrors(run: () => Promise<void> | void): Promise<void> {
  try {
    await run();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    void vscode.window.showErrorMessage(plainText(error.message));
  }
}

export async function copyText(text: string, note = 'Copied.'): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage(note, NOTE_MS);
}

/**
 * For a notification, which shows no password. Notifications turn `[text](command:…)` into a link, which text from
 * a page or a phone must not become.
 */
export function plainText(message: string): string {
  return hidePasswords(message).replaceAll('](', '] (');
}
