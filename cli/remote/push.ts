import { InputError } from '../../core/base';
import { decodeBytes } from '../../core/markup';
import { encodingProblem } from '../../core/protocol';
import {
  composePush,
  deliverySummary,
  reviewPush,
  type Delivery,
  type PushContent,
  type PushText,
} from '../../core/remote';
import { findRecipients, targetsOf, type Recipient } from '../../network/remote/recipients';
import { deliveryRecord, sendPush } from '../../network/remote/send-push';
import { RunSettings, type PhoneFlags } from '../../network/setup/run-settings';
import { EXIT, type ExitStatus } from '../exit-status';
import { interruptible } from '../interrupt';
import type { Terminal } from '../terminal';
import type { AccessFlags } from './access-flags';
import { readPassword } from './password';
import { offerTrust } from './trust';

export interface PushOptions extends Omit<PushContent, 'data'>, AccessFlags, Pick<PhoneFlags, 'firmware'> {
  readonly data?: string;
  readonly force?: boolean;
}

export async function push(
  names: readonly string[],
  options: PushOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const settings = new RunSettings({ ca: options.ca }, terminal);
  const project = await settings.workingProject();
  const data = options.data === undefined ? undefined : await readPushFile(options.data, terminal);
  const message = await composePush({ ...options, data }, terminal.warn.bind(terminal));
  const phones = findRecipients(names, 'push', options, project);
  const targets = targetsOf(phones, { models: options.model, firmware: options.firmware }, project);
  const { warnings, isMalformed } = await reviewPush(message, targets);
  for (const warning of warnings) terminal.warn(warning);
  if (isMalformed && !options.force) {
    terminal.error('The page is not well-formed, so nothing was sent. Fix it, or add --force.');
    return EXIT.failed;
  }

  const certificates = await settings.certificates(project);
  const password = await readPassword(terminal);
  const timeoutMs = options.timeout * 1000;
  const onProgress = ({ phone, result }: Delivery<Recipient>): void => {
    if (options.json) return;
    if (result.delivered) terminal.print([`${phone.name}: ${result.message}`]);
    else terminal.error(`${phone.name}: ${result.message}`);
  };
  const deliveries = await interruptible((signal) =>
    sendPush(message, phones, { password, certificates, timeoutMs, signal, onProgress }),
  );

  if (options.json) terminal.printJson(deliveries.map(deliveryRecord));
  if (phones.length > 1) terminal.tell(deliverySummary(deliveries));
  const untrusted = deliveries.find(({ result }) => !result.delivered && result.reason === 'certificate');
  if (untrusted) await offerTrust(untrusted.phone, timeoutMs, terminal);
  return deliveries.every(({ result }) => result.delivered) ? EXIT.fine : EXIT.failed;
}

async function readPushFile(name: string, terminal: Terminal): Promise<PushText> {
  const { identify, readInput } = await import('../inputs');
  const input = await identify(name, terminal);
  if (input.kind === 'url')
    throw new InputError('--data takes a file. To have the phone fetch a page, use --url.');
  if (input.kind === 'folder') throw new InputError(`"${name}" is a folder. Name one page in it.`);
  const decoded = decodeBytes(await readInput(input));
  const problem = encodingProblem(decoded);
  if (problem) terminal.warn(`"${name}" ${problem} It is read as Windows-1252. Save it as UTF-8.`);
  return { name, text: decoded.text };
}
