import type { Target } from '../../core/facts';
import { chooseTargets, type Project } from '../../core/project';
import { deliverySummary, pushToGroup, type Delivery } from '../../core/remote';
import { systemClock } from '../../network/clock';
import { PhoneClient } from '../../network/phone-client';
import { HttpTransport } from '../../network/transport';
import { EXIT, type ExitStatus } from '../exit-status';
import type { PhoneFlags } from '../options';
import { composePush, isMalformedPage, warningsFor, type ContentOptions } from './content';
import { interruptible } from '../interrupt';
import { readPassword } from './password';
import { findRecipients, offerTrust, type AccessOptions, type Recipient } from './recipients';
import type { Terminal } from '../terminal';
import { RunSettings } from '../run-settings';

export interface PushOptions extends ContentOptions, AccessOptions, Pick<PhoneFlags, 'model' | 'firmware'> {
  readonly force?: boolean;
}

export async function push(
  names: readonly string[],
  options: PushOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const settings = new RunSettings({}, terminal);
  const project = await settings.workingProject();
  const message = await composePush(options, terminal);
  const phones = findRecipients(names, 'push', options, project);
  for (const target of targetsOf(phones, options, project)) {
    for (const warning of warningsFor(message, target)) terminal.warn(warning);
  }
  if (isMalformedPage(message) && !options.force) {
    terminal.error('The page is not well-formed, so nothing was sent. Fix it, or add --force.');
    return EXIT.failed;
  }

  const certificates = await settings.certificates(project);
  const password = await readPassword(terminal);
  const timeoutMs = options.timeout * 1000;
  const transport = new HttpTransport({ certificates, timeoutMs });
  const onProgress = ({ phone, result }: Delivery<Recipient>): void => {
    if (options.json) return;
    if (result.delivered) terminal.print([`${phone.name}: ${result.message}`]);
    else terminal.error(`${phone.name}: ${result.message}`);
  };
  const deliveries = await interruptible((signal) => {
    const send = (phone: Recipient) =>
      new PhoneClient(transport, { ...phone, password }).push(message, { signal, timeoutMs });
    return pushToGroup(phones, send, { clock: systemClock, signal, onProgress });
  });

  if (options.json) terminal.printJson(deliveries.map(asJson));
  if (phones.length > 1) terminal.tell(deliverySummary(deliveries));
  const untrusted = deliveries.find(({ result }) => !result.delivered && result.failure === 'tls');
  if (untrusted) await offerTrust(untrusted.phone, options, terminal);
  return deliveries.every(({ result }) => result.delivered) ? EXIT.fine : EXIT.failed;
}

/** Each kind of phone once. The options win over what the project file says of a phone. */
function targetsOf(
  phones: readonly Recipient[],
  options: PushOptions,
  project: Project | undefined,
): Target[] {
  const targets = phones.flatMap(({ model, firmware }) => {
    const models = options.model ?? (model && [model.id]);
    return chooseTargets({ models, firmware: options.firmware ?? firmware?.id }, project);
  });
  return [...new Map(targets.map((target) => [`${target.model.id} ${target.firmware.id}`, target])).values()];
}

function asJson({ phone, result }: Delivery<Recipient>) {
  return {
    phone: phone.name,
    address: phone.address,
    delivered: result.delivered,
    failure: result.delivered ? null : result.failure,
    mayHaveArrived: result.delivered || result.mayHaveArrived,
    status: result.answer?.status ?? null,
    body: result.answer?.body ?? null,
    message: result.message,
  };
}
