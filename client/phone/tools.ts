import type * as vscode from 'vscode';
import type { UserClaims } from '../language/claims';
import { Passwords } from '../push/passwords';
import { PushCommand } from '../push/push-command';
import { Preview } from './preview';

/** The parts that bring the emulator and the HTTP client with them. */
export interface PhoneTools {
  readonly preview: Preview;
  readonly push: PushCommand;
}

export function createPhoneTools(context: vscode.ExtensionContext, claims: UserClaims): PhoneTools {
  const preview = new Preview(context, claims);
  context.subscriptions.push(preview);
  return { preview, push: new PushCommand(preview, new Passwords(context.secrets), context.globalState) };
}
