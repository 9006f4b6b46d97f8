import { isDeepStrictEqual } from 'node:util';
import type { PhoneOptions } from '../../core/phone/context';
import { Phone } from '../../core/phone/phone';
import { systemClock } from '../../network/clock';
import type { PhoneAccess } from '../../network/phone-client';
import { startPhoneServer, type PhoneServer } from '../../network/phone-server';
import { HttpTransport } from '../../network/transport';
import { whenTrusted } from '../trust';

/** A phone with the sockets that it needs. */
export class Simulator {
  readonly phone: Phone;
  private transport: HttpTransport;
  private server: Promise<PhoneServer> | undefined;

  constructor(
    options: Omit<PhoneOptions, 'transport' | 'clock'>,
    private certificates: readonly string[],
  ) {
    this.transport = new HttpTransport({ certificates });
    const transport = whenTrusted({ send: (request) => this.transport.send(request) });
    this.phone = new Phone({ ...options, transport, clock: systemClock });
  }

  /** The authorities that the phone trusts beside the usual ones, in PEM. */
  trust(certificates: readonly string[]): void {
    if (isDeepStrictEqual(certificates, this.certificates)) return;
    void this.transport.close();
    this.certificates = certificates;
    this.transport = new HttpTransport({ certificates });
  }

  /** Starts the phone's web server when first asked. */
  async pushAccess(): Promise<PhoneAccess> {
    this.server ??= startPhoneServer(this.phone);
    const { url } = await this.server;
    const { settings } = this.phone;
    return {
      address: url,
      user: settings.text('apps.push.username'),
      password: settings.text('apps.push.password'),
    };
  }

  async dispose(): Promise<void> {
    this.phone.dispose();
    await this.transport.close();
    await (await this.server)?.close();
  }
}
