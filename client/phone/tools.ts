import type * as vscode from 'vscode';
import { Passwords } from '../push/passwords';
import { PushCommand } from '../push/push-command';
import { Preview } from './preview';

/** The parts that bring the emulator and the HTTP client with them. */
export function createPhoneTools(context: vscode.ExtensionContext): { preview: Preview; push: PushCommand } {
  const preview = new Preview(context.extensionUri);
  context.subscriptions.push(preview);
  return { preview, push: new PushCommand(preview, new Passwords(context.secrets), context.globalState) };
}
