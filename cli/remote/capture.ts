import { InputError } from '../../core/base';
import { encodePng } from '../../core/media';
import { EXIT, type ExitStatus } from '../exit-status';
import { requirePngName, save } from '../save';
import type { Terminal } from '../terminal';
import type { AccessFlags } from './access-flags';
import { findPhones } from './phones';
import { offerTrust } from './trust';

export interface CaptureFlags extends AccessFlags {
  readonly out: string;
}

export async function capture(name: string, options: CaptureFlags, terminal: Terminal): Promise<ExitStatus> {
  const { out } = options;
  requirePngName(out);
  const { phones, logIn, timeoutMs } = await findPhones([name], 'capture', options, terminal);
  const [phone, ...others] = phones;
  if (others.length > 0) throw new InputError(`"${name}" is a group. Capture one phone at a time.`);
  const result = await (await logIn())(phone).capture({ timeoutMs });
  if (!result.ok) {
    terminal.error(result.message);
    if (result.reason === 'certificate') await offerTrust(phone, timeoutMs, terminal);
    return EXIT.failed;
  }
  const { width, height } = result.picture;
  if (!(await save(out, encodePng(result.picture), terminal))) return EXIT.failed;
  if (options.json)
    terminal.printJson({ phone: phone.name, address: phone.address, file: out, width, height });
  else terminal.tell(`Saved the screen of ${phone.name}, ${width}x${height} pixels, as ${out}.`);
  return EXIT.fine;
}
