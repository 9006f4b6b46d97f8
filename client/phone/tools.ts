import type * as vscode from 'vscode';
import { PhoneConsole } from '../console/console';
import type { UserClaims } from '../language/claims';
import { Phones } from '../phones/phones';
import { Delivery } from '../push/delivery';
import { PushCommand } from '../push/push-command';
import { Serving } from '../serving/serving';
import { Preview } from './preview';

/** The parts that bring the emulator and the HTTP client with them. */
export interface PhoneTools {
  readonly preview: Preview;
  readonly serving: Serving;
  readonly push: PushCommand;
  readonly console: PhoneConsole;
}

export function createPhoneTools(context: vscode.ExtensionContext, claims: UserClaims): PhoneTools {
  const preview = new Preview(context, claims);
  const serving = new Serving();
  const phones = new Phones(context, preview, serving);
  const delivery = new Delivery(preview, serving);
  const push = new PushCommand(phones, delivery, serving);
  const console = new PhoneConsole({ phones, preview, serving, delivery }, context.extensionUri);
  context.subscriptions.push(console, push, phones, serving, preview);
  return { preview, serving, push, console };
}
