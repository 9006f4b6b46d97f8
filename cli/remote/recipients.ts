import { closest, didYouMean, InputError } from '../../core/base';
import type { Project, ProjectPhone } from '../../core/project';
import { parsePhoneAddress } from '../../network/phone-address';
import { parseFingerprint, peekFingerprint } from '../../network/remote/pinning';
import type { Terminal } from '../terminal';

export interface AccessOptions {
  readonly user?: string;
  /** In seconds. */
  readonly timeout: number;
  readonly trust?: string;
  readonly json?: boolean;
}

export interface Recipient extends Partial<Pick<ProjectPhone, 'model' | 'firmware'>> {
  /** As the user or the project file calls it. */
  readonly name: string;
  readonly address: string;
  readonly user: string;
  readonly fingerprint: string | undefined;
}

/** Each phone once, however often it is named. Throws an `InputError`. */
export function findRecipients(
  names: readonly string[],
  purpose: 'push' | 'poll',
  options: AccessOptions,
  project: Project | undefined,
): [Recipient, ...Recipient[]] {
  const recipients = names
    .flatMap((name) => project?.groups.get(name) ?? [name])
    .map((name) => recipientOf(name, purpose, options, project));
  const [first, ...rest] = new Map(recipients.map((phone) => [phone.address, phone])).values();
  if (!first) throw new InputError(`There are no phones in ${names.join(', ')}.`);
  return [first, ...rest];
}

function recipientOf(
  name: string,
  purpose: 'push' | 'poll',
  options: AccessOptions,
  project: Project | undefined,
): Recipient {
  const listed = project?.phones.get(name);
  const address = parsePhoneAddress(listed?.address ?? name);
  const user = options.user ?? (purpose === 'poll' ? listed?.pollUser : undefined) ?? listed?.user;
  if (!user) {
    const known = listed || !project ? [] : [...project.phones.keys(), ...project.groups.keys()];
    throw new InputError(
      `No user name is known for "${name}". Add --user.${didYouMean(closest(name, known))}`,
    );
  }
  const fingerprint = options.trust === undefined ? undefined : parseFingerprint(options.trust);
  if (fingerprint && !address.startsWith('https:')) {
    throw new InputError(`--trust needs an https:// address, and "${name}" would be reached in clear text.`);
  }
  return { name, address, user, fingerprint, model: listed?.model, firmware: listed?.firmware };
}

/** Shows the certificate that was refused, so that the user can choose to trust it. */
export async function offerTrust(
  { name, address }: Recipient,
  { timeout }: AccessOptions,
  terminal: Terminal,
): Promise<void> {
  const fingerprint = await peekFingerprint(address, Math.ceil(timeout * 1000));
  if (fingerprint) terminal.tell(`If you are sure that ${name} is your phone, add: --trust ${fingerprint}`);
}
