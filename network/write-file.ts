import { randomUUID } from 'node:crypto';
import { access, constants, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { errorCode } from './error-code';

const HELD_OPEN = ['EPERM', 'EBUSY', 'EACCES'];
const RETRY_PAUSES_MS = [10, 20, 50, 100, 200, 400];

/**
 * Leaves the file either as it was or complete. An existing file keeps its permissions, and a link keeps
 * pointing at it.
 */
export async function writeFileAtomically(path: string, content: Uint8Array | string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A pipe or a device cannot be replaced, only written to.
  if (existing && !existing.isFile()) return writeFile(path, content);
  // Renaming would get round a read-only file's protection.
  if (existing) await access(path, constants.W_OK);
  const target = existing ? await realpath(path) : path;
  const temporary = join(dirname(target), `.microbrowser-${randomUUID()}.tmp`);
  try {
    await writeAndFlush(temporary, content, existing?.mode);
    await renameOver(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

/** Windows refuses while any program has the file open, which virus scanners and indexers do for a moment. */
export async function renameOver(from: string, to: string, attempt = rename): Promise<void> {
  for (const milliseconds of RETRY_PAUSES_MS) {
    try {
      await attempt(from, to);
      return;
    } catch (error) {
      if (!HELD_OPEN.includes(errorCode(error))) throw error;
      await pause(milliseconds);
    }
  }
  await attempt(from, to);
}

async function writeAndFlush(path: string, content: Uint8Array | string, mode?: number): Promise<void> {
  const file = await open(path, 'wx', mode);
  try {
    if (mode !== undefined) await file.chmod(mode);
    await file.writeFile(content);
    await file.sync();
  } finally {
    await file.close();
  }
}
