import { InputError } from '../core/base';
import { FIRMWARE } from '../core/facts';
import { POLL_KINDS, type PollKind } from '../core/protocol';
import { composePush, PASSWORD_VARIABLE, reviewPush } from '../core/remote';
import { PhoneClient } from '../network/phone-client';
import { findRecipients, targetsOf } from '../network/remote/recipients';
import { deliveryRecord, sendPush } from '../network/remote/send-push';
import { HttpTransport } from '../network/transport';
import type { AccessOptions, Delivery, PollOptions, PushOptions, Report } from './contract.cjs';
import { serverOf } from './listen';
import { settingsOf } from './settings';

export async function push(addresses: string | readonly string[], options: PushOptions): Promise<Delivery[]> {
  const { text, data, url, uris, signal } = options;
  if ([text, data, url, uris].filter((given) => given !== undefined).length !== 1)
    throw new InputError('Give exactly one of text, data, url and uris.');
  const priority = options.priority && oneOf(FIRMWARE['4.0'].priorities, options.priority, 'priority');
  const { project, warn, ...access } = await accessOf(options);
  const content = {
    text,
    url,
    uri: uris,
    priority,
    data: data === undefined ? undefined : { name: 'data', text: data },
  };
  const message = await composePush(content, warn);
  if (addresses.length === 0) throw new InputError('Name at least one phone.');
  const model = options.model === undefined ? undefined : [String(options.model)];
  const phones = findRecipients([addresses].flat(), 'push', { ...options, model }, project);
  const targets = targetsOf(phones, { models: model }, project);
  const { warnings, isMalformed } = await reviewPush(message, targets);
  if (isMalformed && !options.force)
    throw new InputError('The page is not well-formed, so nothing was sent. Fix it, or set force.');
  warnings.forEach(warn);
  return (await sendPush(message, phones, { ...access, signal })).map(deliveryRecord);
}

export async function poll(address: string, kind: PollKind, options: PollOptions = {}): Promise<Report> {
  const wanted = oneOf(POLL_KINDS, kind, 'kind of poll');
  const { project, password, certificates, timeoutMs } = await accessOf(options);
  const [phone, ...others] = findRecipients([address], 'poll', options, project);
  if (others.length > 0) throw new InputError(`"${address}" is a group. Poll one phone at a time.`);
  const transport = new HttpTransport({ certificates, timeoutMs });
  const listener = options.listener && serverOf(options.listener);
  const result = await new PhoneClient(transport, { ...phone, password })
    .poll(wanted, { listener, timeoutMs, signal: options.signal })
    .finally(() => transport.close());
  if (!result.ok) throw new Error(result.message);
  return result.report;
}

async function accessOf(options: AccessOptions) {
  const { password = process.env[PASSWORD_VARIABLE], timeout = 10, user, cwd, onWarning } = options;
  if (!password) throw new InputError(`There is no password. Give one, or set ${PASSWORD_VARIABLE}.`);
  if (!(timeout > 0)) throw new InputError('The timeout is a number of seconds above 0.');
  const settings = settingsOf({ cwd, onWarning });
  const project = await settings.workingProject();
  if (!user && !project) throw new InputError('There is no user name. Give one as user.');
  const warn = (message: string): void => {
    settings.caller.warn(message);
  };
  return {
    project,
    warn,
    password,
    certificates: await settings.certificates(project),
    timeoutMs: timeout * 1000,
  };
}

/** A caller without types can pass anything. */
function oneOf<Choice extends string>(choices: readonly Choice[], given: string, what: string): Choice {
  const choice = choices.find((known) => known === given.toLowerCase());
  if (choice) return choice;
  throw new InputError(`"${given}" is no ${what}. Give one of ${choices.join(', ')}.`);
}
