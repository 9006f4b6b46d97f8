import * as vscode from 'vscode';
import { InputError, messageOf } from '../../core/errors';
import { formatXmlError } from '../../core/markup/document';
import { parseMarkup } from '../../core/markup/parse';
import type { Login } from '../../core/protocol/digest';
import { pageAsData, type Push } from '../../core/protocol/push-message';
import { parsePhoneAddress } from '../../network/phone-address';
import { PhoneClient, type PhoneAccess } from '../../network/phone-client';
import type { PushResult } from '../../network/push-result';
import { HttpTransport } from '../../network/transport';
import { plainText } from '../commands';
import type { Preview } from '../phone/preview';
import { UNTRUSTED } from '../trust';
import type { Passwords } from './passwords';

const RECENT_PHONES = 'recentPhones';
const MOST_RECENT_PHONES = 10;
const SIMULATED = { label: 'Simulated phone', description: 'beside the editor, with no set-up' };
const ANOTHER = { label: 'Another phone…', description: 'by its address' };

/** Sends the open page as a data push, to the simulated phone or to a real one. */
export class PushCommand {
  constructor(
    private readonly preview: Preview,
    private readonly passwords: Passwords,
    private readonly memory: vscode.Memento,
  ) {}

  async run(document: vscode.TextDocument): Promise<void> {
    if (!vscode.workspace.isTrusted) throw new InputError(UNTRUSTED);
    const push: Push = { kind: 'data', priority: 'critical', content: pageAsData(document.getText()) };
    const recent = this.memory.get<string[]>(RECENT_PHONES, []).map((label) => ({ label }));
    const choice = await vscode.window.showQuickPick([SIMULATED, ...recent, ANOTHER], {
      title: 'Push to Phone',
    });
    if (choice === SIMULATED) {
      const { simulator } = await this.preview.reveal(document.uri);
      report(await send(push, await simulator.pushAccess()));
      return;
    }
    const address = choice === ANOTHER ? await askAddress() : choice?.label;
    if (address && (await confirmBroken(push))) await this.pushToRealPhone(push, address);
  }

  private async pushToRealPhone(push: Push, address: string): Promise<void> {
    const login = (await this.passwords.get(address)) ?? (await askLogin(address));
    if (!login) return;
    const result = await send(push, { address, ...login });
    if (result.answer?.status === 401) await this.passwords.forget(address);
    else if (result.answer) await this.remember(address, login);
    report(result);
  }

  private async remember(address: string, login: Login): Promise<void> {
    await this.passwords.store(address, login);
    const recent = new Set([address, ...this.memory.get<string[]>(RECENT_PHONES, [])]);
    await this.memory.update(RECENT_PHONES, [...recent].slice(0, MOST_RECENT_PHONES));
  }
}

async function askAddress(): Promise<string | undefined> {
  const typed = await vscode.window.showInputBox({
    prompt: "The phone's address",
    placeHolder: '192.0.2.41',
    ignoreFocusOut: true,
    validateInput(text) {
      try {
        parsePhoneAddress(text);
        return undefined;
      } catch (error) {
        return plainText(messageOf(error));
      }
    },
  });
  return typed && parsePhoneAddress(typed);
}

async function askLogin(address: string): Promise<Login | undefined> {
  const box = { title: address, ignoreFocusOut: true };
  const user = await vscode.window.showInputBox({ ...box, prompt: 'User name (apps.push.username)' });
  if (!user) return undefined;
  const password = await vscode.window.showInputBox({
    ...box,
    prompt: 'Password (apps.push.password)',
    password: true,
  });
  return password ? { user, password } : undefined;
}

async function confirmBroken({ content }: Push): Promise<boolean> {
  const { verdict } = parseMarkup(content, { fragment: true });
  if (!verdict) return true;
  const message = `The phone would show "${formatXmlError(verdict)}", and a broken table can restart it.`;
  return (await vscode.window.showWarningMessage(message, { modal: true }, 'Push Anyway')) !== undefined;
}

async function send(push: Push, access: PhoneAccess): Promise<PushResult> {
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: `Pushing to ${access.address}` },
    () => new PhoneClient(new HttpTransport(), access).push(push),
  );
}

function report({ delivered, message }: PushResult): void {
  if (delivered) void vscode.window.showInformationMessage(plainText(message));
  else void vscode.window.showErrorMessage(plainText(message));
}
