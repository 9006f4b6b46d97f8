import { InputError, type Clock, type Transport } from '../../core/base';
import type { Exchange, Phone } from '../../core/phone';
import type { Login } from '../../core/protocol';
import { observeExchanges } from '../../core/remote';
import { PhoneClient } from '../../network/phone-client';
import { prefersHttps, type KnownPhone } from '../directory/known-phone';
import type { Logins, Purpose } from '../directory/logins';
import { entryForExchange } from '../timeline/entries';
import type { Timeline } from '../timeline/timeline';

export type ClientFor = (phone: KnownPhone, onExchange?: (exchange: Exchange) => void) => PhoneClient;

interface ConnectionParts {
  readonly transport: Transport;
  readonly clock: Clock;
  readonly logins: Logins;
  readonly timeline: Timeline;
  /** Undefined when it is closed. Its login is read from its settings, so the user never has to enter it. */
  simulatorOf(phone: KnownPhone): { readonly phone: Phone; login(purpose: Purpose): Login } | undefined;
}

/** Makes the clients of phones, each with its login and trusted certificate, and with a trace in the timeline. */
export class Connections {
  constructor(private readonly parts: ConnectionParts) {}

  /** Resolves to undefined when the user backs out of giving a login. */
  async open(phones: readonly KnownPhone[], purpose: Purpose): Promise<ClientFor | undefined> {
    const real = phones.filter(({ origin }) => origin !== 'simulated');
    const logins = await this.parts.logins.obtain(real, purpose);
    if (!logins) return undefined;
    const closed = phones.find((phone) => phone.origin === 'simulated' && !this.parts.simulatorOf(phone));
    if (closed) throw new InputError(`${closed.name} is closed.`);
    return (phone, onExchange) => {
      const login =
        phone.origin === 'simulated'
          ? this.parts.simulatorOf(phone)?.login(purpose)
          : logins.get(phone.address);
      if (!login) throw new InputError(`There is no login for ${phone.name}.`);
      return this.clientOf(phone, login, onExchange);
    };
  }

  /** Resolves to the reason when the phone refuses the login. Any other failure is left to the request that needs it. */
  async tryLogin(phone: KnownPhone, purpose: Purpose, login: Login): Promise<string | undefined> {
    const client = this.clientOf(phone, login);
    const result = await (purpose === 'push'
      ? client.test()
      : purpose === 'poll'
        ? client.poll('device')
        : client.capture());
    return !result.ok && result.failure === 'login' ? result.message : undefined;
  }

  /** Forgets the logins that these phones refused, so that the next attempt asks for them again. */
  refused(phones: readonly KnownPhone[], purpose: Purpose): Promise<void> {
    return this.parts.logins.forget(new Set(phones.map(({ address }) => address)), purpose);
  }

  /** Why a simulated phone has not shown the push that it has just accepted. A real one never tells. */
  async setbackOf(phone: KnownPhone): Promise<string | undefined> {
    const simulated = phone.origin === 'simulated' ? this.parts.simulatorOf(phone)?.phone : undefined;
    await simulated?.settled();
    return simulated?.pushSetback;
  }

  private clientOf(phone: KnownPhone, login: Login, onExchange?: Parameters<ClientFor>[1]): PhoneClient {
    const { transport, clock, timeline } = this.parts;
    const observed = observeExchanges(transport, clock, (seen) => {
      // A simulated phone tells the timeline of its requests itself.
      if (phone.origin !== 'simulated') timeline.add(entryForExchange(phone.name, seen));
      onExchange?.(seen.exchange);
    });
    return new PhoneClient(observed, { ...phone, ...login, prefersHttps: prefersHttps(phone) });
  }
}
