import { InputError } from '../base/errors';

/** Takes the usual spellings: `0004F2C0FFEE`, `00:04:f2:c0:ff:ee`, `0004.f2c0.ffee`. */
export function parseMac(text: string): string {
  const digits = text.replace(/[\s:.-]/g, '').toLowerCase();
  if (/^[0-9a-f]{12}$/.test(digits)) return digits;
  throw new InputError(`"${text}" is not a MAC address. Give twelve hex digits, such as 0004f2c0ffee.`);
}
