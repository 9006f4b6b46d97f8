import { overHttps } from '../../network/phone-address';
import { peekFingerprint } from '../../network/remote/pinning';
import type { Recipient } from '../../network/remote/recipients';
import type { Terminal } from '../terminal';

/** Shows the certificate that was refused, so that the user can choose to trust it. */
export async function offerTrust(
  { name, address, prefersHttps }: Recipient,
  timeoutMs: number,
  terminal: Terminal,
): Promise<void> {
  const fingerprint = await peekFingerprint(
    prefersHttps ? overHttps(address) : address,
    Math.ceil(timeoutMs),
  );
  if (fingerprint) terminal.tell(`If you are sure that ${name} is your phone, add: --trust ${fingerprint}`);
}
