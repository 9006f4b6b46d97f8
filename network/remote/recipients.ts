import { closest, didYouMean, InputError } from '../../core/base';
import { chooseTargets, type Project, type ProjectPhone, type TargetChoice } from '../../core/project';
import type { Push } from '../../core/protocol';
import { warningsFor } from '../../core/remote';
import { parsePhoneAddress } from '../phone-address';
import { parseFingerprint } from './pinning';

export interface AccessOptions {
  readonly user?: string;
  readonly trust?: string;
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

/** What would go wrong on any of the phones. The user's choice counts before what the project file says of a phone. */
export function pushWarnings(
  push: Push,
  phones: readonly Recipient[],
  choice: TargetChoice,
  project: Project | undefined,
): string[] {
  const kinds = new Map(
    phones.map((phone) => [`${phone.model?.id ?? ''} ${phone.firmware?.id ?? ''}`, phone]),
  );
  const targets = [...kinds.values()].flatMap(({ model, firmware }) =>
    chooseTargets(
      { models: choice.models ?? (model && [model.id]), firmware: choice.firmware ?? firmware?.id },
      project,
    ),
  );
  return [...new Set(targets.flatMap((target) => warningsFor(push, target)))];
}
