import * as vscode from 'vscode';
import { messageOf } from '../../core/base';
import { parsePhoneAddress } from '../../network/phone-address';
import type { LoginAnswer, LoginQuestion } from '../../webview/console/messages';
import { plainText } from '../base/commands';
import type { Directory } from './directory';
import type { KnownPhone } from './known-phone';
import { LOGIN_PARAMETERS } from './logins';

export function describePhones(phones: readonly KnownPhone[]): string {
  const [first] = phones;
  return first && phones.length === 1 ? `${first.name} (${first.address})` : `${phones.length} phones`;
}

export function askPushUser(phones: readonly KnownPhone[]): Promise<string | undefined> {
  return askText(describePhones(phones), { prompt: `User name (${LOGIN_PARAMETERS.push.user})` });
}

/** Stands in for the console's form while the console is out of sight. */
export async function askLoginInBoxes(question: LoginQuestion): Promise<LoginAnswer | undefined> {
  const { about, sources, refusal } = question;
  const title = refusal === undefined ? about : `The login was refused by ${about}`;
  const user =
    question.user === undefined
      ? ''
      : await askText(title, { prompt: `User name (${sources.user})`, value: question.user });
  if (user === undefined) return undefined;
  const password = await askText(title, { prompt: `Password (${sources.password})`, password: true });
  return password === undefined ? undefined : { user, password };
}

async function askText(title: string, box: vscode.InputBoxOptions): Promise<string | undefined> {
  const text = await vscode.window.showInputBox({ ...box, title, ignoreFocusOut: true });
  return text === '' ? undefined : text;
}

export async function confirm(question: string, detail: string, action: string): Promise<boolean> {
  return (await vscode.window.showWarningMessage(question, { modal: true, detail }, action)) !== undefined;
}

export function confirmCertificate(phone: KnownPhone, fingerprint: string): Promise<boolean> {
  const cause = phone.fingerprint
    ? `It is not the certificate that you trusted before, which was\n${phone.fingerprint}`
    : 'No known authority vouches for it at this address, as is usual for a phone.';
  return confirm(
    `Trust the certificate of ${phone.name} at ${phone.address}?`,
    `${cause}\n\nTrust it only if this SHA-256 fingerprint is the phone's:\n${fingerprint}`,
    'Trust for This Phone',
  );
}

export function confirmOldTls(phone: KnownPhone): Promise<boolean> {
  return confirm(
    `${phone.name} speaks only an outdated TLS. Allow that for this phone?`,
    'TLS 1.0 and its ciphers protect less well against somebody on the same network.',
    'Allow TLS 1.0',
  );
}

/** Resolves to an id. A phone that is given by its address is saved for the next time. */
export async function pickRecipients(title: string, directory: Directory): Promise<string | undefined> {
  const phones = directory.phones.map(({ id, name, address, origin }) => ({
    id,
    label: name,
    description: origin === 'simulated' ? 'beside the editor, with no set-up' : address,
  }));
  const groups = directory.groups.map(({ id, name, members }) => ({
    id,
    label: name,
    description: `group of ${members.length}`,
  }));
  const another = { id: undefined, label: 'Another phone…', description: 'by its address' };
  const choice = await vscode.window.showQuickPick(
    [...phones.slice(0, 1), ...groups, ...phones.slice(1), another],
    {
      title,
      placeHolder: directory.problems[0],
      matchOnDescription: true,
    },
  );
  if (choice !== another) return choice?.id;
  const address = await askAddress();
  if (address === undefined) return undefined;
  const known = directory.phones.find((phone) => phone.address === address);
  return known?.id ?? directory.savePhone({ name: '', address, user: '', pollUser: '' });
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
  return typed === undefined ? undefined : parsePhoneAddress(typed);
}
