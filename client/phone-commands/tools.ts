import type * as vscode from 'vscode';
import { systemClock } from '../../network/clock';
import type { AppRunner } from '../app/app-runner';
import { PhoneConsole } from '../console/console';
import type { UserClaims } from '../language/claims';
import { Preview } from '../preview/preview';
import { History } from '../push/history';
import { PushPreparer } from '../push/preparer';
import { PushCommand } from '../push/push-command';
import { PushSender } from '../push/sender';
import { RemoteControl } from '../remote/remote-control';
import { Serving } from '../serving/serving';

/** The parts that bring the emulator and the HTTP client with them. */
export interface PhoneTools {
  readonly preview: Preview;
  readonly serving: Serving;
  readonly push: PushCommand;
  readonly console: PhoneConsole;
}

export function createPhoneTools(
  context: vscode.ExtensionContext,
  claims: UserClaims,
  apps: AppRunner,
): PhoneTools {
  const preview = new Preview(context, claims, apps);
  const serving = new Serving();
  const remote = new RemoteControl(context, preview, serving);
  const preparer = new PushPreparer(preview, serving);
  const history = new History(context.workspaceState);
  const sender = new PushSender(remote.connections, history, systemClock, remote.offerTrust.bind(remote));
  const push = new PushCommand(remote, preparer, sender);
  const console = new PhoneConsole({ remote, preview, serving, preparer, sender }, context.extensionUri);
  context.subscriptions.push(console, push, sender, remote, serving, preview);
  return { preview, serving, push, console };
}
