import * as vscode from 'vscode';
import { isValidWebUrl, isWebUrl, messageOf } from '../../core/base';
import {
  effectiveValues,
  featureLine,
  features,
  formatNote,
  parseMac,
  valueParts,
  type PhoneConfiguration,
} from '../../core/config';
import type { Target } from '../../core/facts';
import { readConfigurationFiles } from '../../network/configuration';
import { plainText } from '../base/commands';
import { requireTrust } from '../base/trust';
import { confirm } from '../directory/dialogs';

/** The phone reads its configuration for every page that it is given, and a server must not be asked as often. */
const fetched = new Map<string, Promise<PhoneConfiguration>>();
const allowedOrigins = new Set<string>();

export function forgetBootServers(): void {
  fetched.clear();
}

/** `readConfigurationFiles` for the editor. What a boot server has sent is kept, in memory only, until it is forgotten. */
export async function readWithBootServers(
  urls: readonly string[],
  target: Target,
  certificates: readonly string[],
): Promise<PhoneConfiguration> {
  const server = urls.find(isWebUrl);
  if (server === undefined) return readConfigurationFiles(urls, target);
  requireTrust();
  const key = JSON.stringify([urls, target.model.id, target.firmware.id]);
  const mac = /#([\da-f]{12})$/.exec(server)?.[1];
  const reading = fetched.get(key) ?? readConfigurationFiles(urls, target, { mac, certificates, mayVisit });
  fetched.set(key, reading);
  return reading;
}

/** The URL has the phone's MAC address as its fragment, which is never sent. Undefined when the user backs out. */
export async function askBootServer(): Promise<string | undefined> {
  requireTrust();
  const common = { title: 'Boot from a Provisioning Server', ignoreFocusOut: true };
  const address = await vscode.window.showInputBox({
    ...common,
    prompt: "The server's URL, with user:password@ if it takes a login",
    placeHolder: 'http://192.0.2.5/polycom/',
    validateInput: (text) => (isValidWebUrl(text.trim()) ? undefined : 'Give an http:// or https:// URL.'),
  });
  if (address === undefined) return undefined;
  const mac = await vscode.window.showInputBox({
    ...common,
    prompt: "The phone's MAC address. Without one, only the files for all phones are read",
    placeHolder: '0004f2c0ffee',
    validateInput(text) {
      try {
        if (text.trim() !== '') parseMac(text);
        return undefined;
      } catch (error) {
        return plainText(messageOf(error));
      }
    },
  });
  if (mac === undefined) return undefined;
  return address.trim().replace(/#.*/s, '') + (mac.trim() === '' ? '' : `#${parseMac(mac)}`);
}

/** As `microbrowser config` prints it, with every password masked. */
export function explanationOf(configuration: PhoneConfiguration, target: Target): string {
  const values = effectiveValues(configuration, target).filter(({ source, value }) => source ?? value);
  return [
    `${target.model.name}, firmware ${target.firmware.id}`,
    '',
    ...features(configuration, target).map(featureLine),
    '',
    ...configuration.notes.map((note) => `warning: ${formatNote(note, note.url)}`),
    '',
    ...values.map((entry) => valueParts(entry).join('')),
    '',
  ].join('\n');
}

async function mayVisit(origin: string): Promise<boolean> {
  const question = `The boot server sends the phone on to ${origin}. Fetch from there?`;
  if (allowedOrigins.has(origin) || (await confirm(question, 'Otherwise its files are left out.', 'Fetch')))
    allowedOrigins.add(origin);
  return allowedOrigins.has(origin);
}
