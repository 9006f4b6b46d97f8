import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { InputError, messageOf } from '../core/base';
import { writeFileAtomically } from '../network/write-file';
import type { Terminal } from './terminal';

/** Writes a file that the user has named, with its folders. False when that failed, which the user is told. */
export async function save(name: string, content: string | Uint8Array, terminal: Terminal): Promise<boolean> {
  try {
    const file = terminal.resolve(name);
    await mkdir(path.dirname(file), { recursive: true });
    await writeFileAtomically(file, content);
    return true;
  } catch (error) {
    terminal.error(`Cannot write "${name}": ${messageOf(error)}`);
    return false;
  }
}

export function requirePngName(out: string): void {
  if (!/\.png$/i.test(out))
    throw new InputError(`--out writes a PNG, so its name must end in .png, which "${out}" does not.`);
}
