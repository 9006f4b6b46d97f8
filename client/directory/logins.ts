import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../core/base';
import type { Login } from '../../core/protocol';
import { isText, oneOf, packList, recordOf, unpackList } from '../base/stored-list';
import type { KnownPhone } from './known-phone';

/** A phone has one login for pushes and another for polls. A screen capture takes that of its web pages. */
export type Purpose = 'push' | 'poll' | 'capture';

export const LOGIN_PARAMETERS = {
  push: { user: 'apps.push.username', password: 'apps.push.password' },
  poll: { user: 'apps.statePolling.username', password: 'apps.statePolling.password' },
} as const;

/** The part of `vscode.SecretStorage` that is needed here. */
export interface SecretStore {
  get(key: string): PromiseLike<string | undefined>;
  store(key: string, value: string): PromiseLike<void>;
}

export interface LoginRequest {
  readonly phones: readonly KnownPhone[];
  readonly purpose: Purpose;
  /** The user name that was last given for the first phone, even if its password was refused. */
  readonly lastUser: string;
  /** When a login for polls is needed: the stored one for pushes, if all the phones have the same. */
  readonly pushLogin: Login | undefined;
}

/** The user name in the answer is for the phones that have none of their own. Undefined backs out. */
export type AskLogin = (
  request: LoginRequest,
) => Promise<(Login & { readonly isAlsoForPolls?: boolean }) | undefined>;

interface StoredLogin extends Login {
  readonly purpose: Purpose;
  readonly address: string;
}

const FORMAT = {
  key: 'logins',
  name: 'stored passwords',
  isItem: recordOf<StoredLogin>({
    purpose: oneOf(['push', 'poll', 'capture']),
    address: isText,
    user: isText,
    password: isText,
  }),
};

export function userOf(phone: KnownPhone, purpose: Purpose): string {
  return { push: phone.user, poll: phone.pollUser, capture: '' }[purpose];
}

/** Each login is bound to an address, so none goes to another host. All share one secret, as writes are slow. */
export class Logins {
  private writing: Promise<unknown> = Promise.resolve();
  /** By purpose and address. */
  private readonly forgottenUsers = new Map<string, string>();

  constructor(
    private readonly secrets: SecretStore,
    private readonly ask: AskLogin,
  ) {}

  /** Gives the logins by address. It asks once for all missing ones, and gives undefined if the user backs out. */
  async obtain(phones: readonly KnownPhone[], purpose: Purpose): Promise<Map<string, Login> | undefined> {
    const logins = await this.known(phones, purpose);
    const missing = phones.filter(({ address }) => !logins.has(address));
    if (missing.length === 0) return logins;
    const added = await this.askAndStore(missing, purpose);
    return added && new Map([...logins, ...byAddress(added.filter((login) => login.purpose === purpose))]);
  }

  /** Asks for both logins anew. The one that the user backs out of stays as it was. */
  async renew(phones: readonly KnownPhone[]): Promise<void> {
    const added = phones.length > 0 ? await this.askAndStore(phones, 'push') : undefined;
    if (added?.every(({ purpose }) => purpose === 'push')) await this.askAndStore(phones, 'poll');
  }

  /** Gives the stored logins by address. A password is left out once the phone's user name has changed. */
  async known(phones: readonly KnownPhone[], purpose: Purpose): Promise<Map<string, Login>> {
    if (phones.length === 0) return new Map();
    await this.writing;
    const users = new Map(phones.map((phone) => [phone.address, userOf(phone, purpose)]));
    const fitting = (await this.read()).filter(
      (login) =>
        login.purpose === purpose && ['', login.user].some((user) => user === users.get(login.address)),
    );
    return byAddress(fitting);
  }

  /** Without a purpose, it forgets all their logins. */
  async forget(addresses: ReadonlySet<string>, purpose?: Purpose): Promise<void> {
    if (addresses.size > 0) await this.replace(addresses, purpose && [purpose], []);
  }

  private async askAndStore(
    phones: readonly KnownPhone[],
    purpose: Purpose,
  ): Promise<StoredLogin[] | undefined> {
    const answer = await this.ask(await this.requestFor(phones, purpose));
    if (!answer) return undefined;
    const purposes = answer.isAlsoForPolls ? (['push', 'poll'] as const) : [purpose];
    const added = purposes.flatMap((one) =>
      phones.map((phone) => {
        const user = userOf(phone, one) || userOf(phone, purpose) || answer.user;
        return { purpose: one, address: phone.address, user, password: answer.password };
      }),
    );
    const addresses = new Set(phones.map(({ address }) => address));
    await this.replace(addresses, purposes, added);
    return added;
  }

  private async requestFor(phones: readonly KnownPhone[], purpose: Purpose): Promise<LoginRequest> {
    const address = phones[0]?.address ?? '';
    const stored = (await this.known(phones, purpose)).get(address);
    const forPushes = await this.known(purpose === 'poll' ? phones : [], 'push');
    const first = forPushes.get(address);
    const isShared = phones.every((phone) => isDeepStrictEqual(forPushes.get(phone.address), first));
    return {
      phones,
      purpose,
      lastUser: stored?.user ?? this.forgottenUsers.get(purpose + address) ?? '',
      pushLogin: isShared ? first : undefined,
    };
  }

  private replace(
    addresses: ReadonlySet<string>,
    purposes: readonly Purpose[] | undefined,
    added: readonly StoredLogin[],
  ): Promise<void> {
    const isReplaced = (login: StoredLogin): boolean =>
      addresses.has(login.address) && (purposes?.includes(login.purpose) ?? true);
    const written = this.writing.then(async () => {
      const stored = await this.read();
      for (const login of stored.filter(isReplaced))
        this.forgottenUsers.set(login.purpose + login.address, login.user);
      const kept = stored.filter((login) => !isReplaced(login));
      await this.secrets.store(FORMAT.key, JSON.stringify(packList([...kept, ...added])));
    });
    this.writing = written.catch(() => undefined);
    return written;
  }

  private async read(): Promise<readonly StoredLogin[]> {
    const text = await this.secrets.get(FORMAT.key);
    const logins = unpackList(text === undefined ? undefined : parsed(text), FORMAT);
    if (logins instanceof InputError) throw logins;
    return logins;
  }
}

function byAddress(logins: readonly StoredLogin[]): Map<string, Login> {
  return new Map(logins.map(({ address, user, password }) => [address, { user, password }]));
}

/** A syntax error is not passed on, because its message would quote the passwords. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
