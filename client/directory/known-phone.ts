import type { Firmware, Model } from '../../core/facts';
import type { PhoneOrigin, PhoneForm } from '../../webview/console/messages';

/** The id of the phone in the panel. */
export const SIMULATED = 'simulated';
export const SIMULATED_NAME = 'Simulated phone';

export interface KnownPhone extends PhoneForm {
  readonly id: string;
  readonly origin: PhoneOrigin;
  readonly model?: Model | undefined;
  readonly firmware?: Firmware | undefined;
  /** The fingerprint of the certificate that the user trusts for this address. */
  readonly fingerprint?: string | undefined;
}

/** One phone, or the phones of a group. */
export interface Recipients {
  readonly id: string;
  readonly name: string;
  readonly phones: readonly KnownPhone[];
}
