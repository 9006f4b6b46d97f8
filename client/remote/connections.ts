import { InputError, type Clock, type Transport } from '../../core/base';
import type { Login } from '../../core/protocol';
import { observeExchanges } from '../../core/remote';
import { PhoneClient } from '../../network/phone-client';
import type { KnownPhone } from '../directory/known-phone';
import type { Logins, Purpose } from '../directory/logins';
import { entryForExchange } from '../timeline/entries';
import type { Timeline } from '../timeline/timeline';

export type ClientFor = (phone: KnownPhone) => PhoneClient;

interface ConnectionParts {
  readonly transport: Transport;
  readonly clock: Clock;
  readonly logins: Logins;
  readonly timeline: Timeline;
  /** The login of the simulated phone is read from its settings, so the user never has to enter it. */
  simulatedLogin(purpose: Purpose): Login | undefined;
}

/** Makes the clients of phones, each with its login and trusted certificate, and with a trace in the timeline. */
export class Connections {
  constructor(private readonly parts: ConnectionParts) {}

  /** Resolves to undefined when the user backs out of giving a login. */
  async open(phones: readonly KnownPhone[], purpose: Purpose): Promise<ClientFor | undefined> {
    const { transport, clock, timeline } = this.parts;
    const real = phones.filter(({ origin }) => origin !== 'simulated');
    const logins = await this.parts.logins.obtain(real, purpose);
    if (!logins) return undefined;
    const simulated = this.parts.simulatedLogin(purpose);
    if (real.length < phones.length && !simulated) throw new InputError('The simulated phone is closed.');
    return ({ name, origin, address, fingerprint }) => {
      const login = origin === 'simulated' ? simulated : logins.get(address);
      if (!login) throw new InputError(`There is no login for ${name}.`);
      const observed = observeExchanges(transport, clock, (seen) => {
        timeline.add(entryForExchange(name, seen));
      });
      // The panel's phone tells the timeline of its requests itself.
      return new PhoneClient(origin === 'simulated' ? transport : observed, {
        address,
        fingerprint,
        ...login,
      });
    };
  }

  /** Forgets the logins that these phones refused, so that the next attempt asks for them again. */
  refused(phones: readonly KnownPhone[], purpose: Purpose): Promise<void> {
    return this.parts.logins.forget(new Set(phones.map(({ address }) => address)), purpose);
  }
}
