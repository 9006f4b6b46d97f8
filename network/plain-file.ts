import type { Stats } from 'node:fs';
import { InputError } from '../core/base';

/** To be called before reading: a device could block for ever, and a huge file would fill the memory. */
export function refuseUnlessPlain(file: string, stats: Stats, maxBytes: number): void {
  if (!stats.isFile()) throw new InputError(`${file} is not a file.`);
  if (stats.size > maxBytes) {
    throw new InputError(`${file} is ${String(stats.size)} bytes, over the limit of ${String(maxBytes)}.`);
  }
}
