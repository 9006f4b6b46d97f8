import * as vscode from 'vscode';
import { messageOf } from '../../core/base';
import { parsePhoneAddress } from '../../network/phone-address';
import { plainText } from '../base/commands';
import type { Directory } from './directory';
import type { KnownPhone } from './known-phone';
import { LOGIN_PARAMETERS, userOf, type AskLogin, type Purpose } from './logins';

export async function askUser(phones: readonly KnownPhone[], purpose: Purpose): Promise<string | undefined> {
  const user = await askAbout(phones, { prompt: `User name (${LOGIN_PARAMETERS[purpose]}.username)` });
  return user === '' ? undefined : user;
}

export const askLogin: AskLogin = async (phones, purpose) => {
  const user = phones.every((phone) => userOf(phone, purpose) !== '') ? '' : await askUser(phones, purpose);
  if (user === undefined) return undefined;
  const prompt = `Password (${LOGIN_PARAMETERS[purpose]}.password)`;
  const password = await askAbout(phones, { prompt, password: true });
  return password ? { user, password } : undefined;
};

function askAbout(phones: readonly KnownPhone[], box: vscode.InputBoxOptions): Thenable<string | undefined> {
  const [first] = phones;
  const title = first && phones.length === 1 ? `${first.name} (${first.address})` : `${phones.length} phones`;
  return vscode.window.showInputBox({ ...box, title, ignoreFocusOut: true });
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
