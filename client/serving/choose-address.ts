import { isIPv4 } from 'node:net';
import { networkInterfaces } from 'node:os';
import * as vscode from 'vscode';
import { bareHost } from '../../core/base';

const OTHER = { label: 'Another address…', description: 'of this machine' };

/** Asks for the address at which real phones reach this machine. */
export async function chooseAddress(title: string, placeHolder: string): Promise<string | undefined> {
  const found = Object.entries(networkInterfaces()).flatMap(([description, addresses = []]) =>
    addresses
      .filter(({ family, internal }) => family === 'IPv4' && !internal)
      .map(({ address }) => ({ label: address, description })),
  );
  const choice = await vscode.window.showQuickPick([...found, OTHER], {
    title,
    placeHolder,
    ignoreFocusOut: true,
  });
  if (choice !== OTHER) return choice?.label;
  const typed = await vscode.window.showInputBox({
    title,
    prompt: 'The IPv4 address of this machine, as the phone sees it',
    ignoreFocusOut: true,
    validateInput: (text) =>
      isIPv4(bareHost(text)) && bareHost(text) !== '0.0.0.0'
        ? undefined
        : 'Give one address, such as 192.0.2.10.',
  });
  return typed && bareHost(typed);
}
