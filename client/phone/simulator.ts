import { simulatorValues } from '../../core/config/settings';
import type { Firmware } from '../../core/facts/firmware';
import { nearestTarget, resolveTarget, type Target } from '../../core/facts/target';
import { Phone } from '../../core/phone/phone';
import type { FileReader } from '../../core/ports';
import { systemClock } from '../../network/clock';
import { startPhoneServer, type PhoneServer } from '../../network/phone-server';
import { HttpTransport } from '../../network/transport';
import { whenTrusted } from '../trust';

/** A phone with the sockets that it needs. It takes every push with no set-up. */
export class Simulator {
  readonly phone: Phone;
  private readonly transport = new HttpTransport();
  private readonly wantedFirmware: Firmware;
  private server: Promise<PhoneServer> | undefined;

  constructor(target: Target, files: FileReader) {
    this.wantedFirmware = target.firmware;
    this.phone = new Phone({
      target,
      parameters: parametersFor(target),
      transport: whenTrusted(this.transport),
      clock: systemClock,
      files,
    });
  }

  setModel(id: string): void {
    const target = nearestTarget(resolveTarget(id).model, this.wantedFirmware);
    this.phone.setTarget(target, parametersFor(target));
  }

  /** Starts the phone's web server when first asked. */
  async address(): Promise<string> {
    this.server ??= startPhoneServer(this.phone);
    return (await this.server).url;
  }

  async dispose(): Promise<void> {
    this.phone.dispose();
    await this.transport.close();
    await (await this.server)?.close();
  }
}

/** Firmware 4.0 would leave the page after 40 s without a key press, which is the normal state of a preview. */
function parametersFor({ firmware }: Target): Map<string, string> {
  return simulatorValues(firmware).set('mb.main.idleTimeout', '0');
}
