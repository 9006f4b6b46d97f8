import type { Firmware, Model } from '../../core/facts';
import type { PhoneOrigin, PhoneForm } from '../../webview/console/messages';

/** The id of the phone in the panel. */
export const SIMULATED = 'simulated';

/** The id and the name of a simulated phone. The first is the one in the panel. */
export function simulatedPhone(number: number): Pick<KnownPhone, 'id' | 'name'> {
  return number === 1
    ? { id: SIMULATED, name: 'Simulated phone' }
    : { id: `${SIMULATED}-${number}`, name: `Simulated phone ${number}` };
}

export interface KnownPhone extends PhoneForm {
  readonly id: string;
  readonly origin: PhoneOrigin;
  readonly model?: Model | undefined;
  readonly firmware?: Firmware | undefined;
  /** The fingerprint of the certificate that the user trusts for this address. */
  readonly fingerprint?: string | undefined;
  readonly allowTls1?: boolean | undefined;
}

export function prefersHttps({ model, origin }: KnownPhone): boolean {
  return model?.family === 'VVX' && origin !== 'simulated';
}

/** One phone, or the phones of a group. */
export interface Recipients {
  readonly id: string;
  readonly name: string;
  readonly phones: readonly KnownPhone[];
}
