import { closest, didYouMean, InputError } from '../../core/base';
import { ADMIN_LOGIN } from '../../core/config';
import { findModel, type Target } from '../../core/facts';
import { chooseTargets, type Project, type ProjectPhone, type TargetChoice } from '../../core/project';
import { parsePhoneAddress } from '../phone-address';
import type { PhoneRoute } from '../phone-link';
import { parseFingerprint } from './pinning';

export interface AccessOptions {
  readonly user?: string;
  readonly trust?: string;
  readonly allowTls1?: boolean;
  readonly model?: readonly string[];
}

export interface Recipient extends PhoneRoute, Partial<Pick<ProjectPhone, 'model' | 'firmware'>> {
  /** As the user or the project file calls it. */
  readonly name: string;
  readonly user: string;
}

type Purpose = 'push' | 'poll' | 'capture';

/** Each phone once, however often it is named. Throws an `InputError`. */
export function findRecipients(
  names: readonly string[],
  purpose: Purpose,
  options: AccessOptions,
  project: Project | undefined,
): [Recipient, ...Recipient[]] {
  const recipients = names
    .flatMap((name) => project?.groups.get(name) ?? [name])
    .map((name) => recipientOf(name, purpose, options, project));
  const [first, ...rest] = new Map(recipients.map((phone) => [phone.address, phone])).values();
  if (!first) throw new InputError(`There are no phones in ${names.join(', ')}.`);
  if (options.allowTls1 && rest.length > 0)
    throw new InputError(
      'TLS 1.0 is a choice for one phone. For several, give each "allowTls1" in the project file.',
    );
  return [first, ...rest];
}

function recipientOf(
  name: string,
  purpose: Purpose,
  options: AccessOptions,
  project: Project | undefined,
): Recipient {
  const listed = project?.phones.get(name);
  const address = parsePhoneAddress(listed?.address ?? name);
  const user =
    options.user ?? { push: listed?.user, poll: listed?.pollUser, capture: ADMIN_LOGIN.user }[purpose];
  const models = options.model?.map(findModel) ?? (listed?.model ? [listed.model] : (project?.models ?? []));
  const isVvx = models.length > 0 && models.every((model) => model?.family === 'VVX');
  const prefersHttps = isVvx && !/^\s*http:/i.test(listed?.address ?? name);
  if (!user) {
    const known = listed || !project ? [] : [...project.phones.keys(), ...project.groups.keys()];
    throw new InputError(
      `No user name is known for "${name}". Add --user.${didYouMean(closest(name, known))}`,
    );
  }
  const fingerprint = options.trust === undefined ? undefined : parseFingerprint(options.trust);
  if (fingerprint && !prefersHttps && !address.startsWith('https:')) {
    throw new InputError(`--trust needs an https:// address, and "${name}" would be reached in clear text.`);
  }
  const allowTls1 = options.allowTls1 ?? listed?.allowTls1;
  return {
    name,
    address,
    user,
    fingerprint,
    allowTls1,
    prefersHttps,
    model: listed?.model,
    firmware: listed?.firmware,
  };
}

/** The kinds of phone among them. The user's choice counts before what the project file says of a phone. */
export function targetsOf(
  phones: readonly Recipient[],
  choice: TargetChoice,
  project: Project | undefined,
): Target[] {
  const kinds = new Map(
    phones.map((phone) => [`${phone.model?.id ?? ''} ${phone.firmware?.id ?? ''}`, phone]),
  );
  return [...kinds.values()].flatMap(({ model, firmware }) =>
    chooseTargets(
      { models: choice.models ?? (model && [model.id]), firmware: choice.firmware ?? firmware?.id },
      project,
    ),
  );
}
