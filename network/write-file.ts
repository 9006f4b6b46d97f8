import type { Stats } from 'node:fs';
import {
  access,
  constants,
  link,
  open,
  readlink,
  realpath,
  rename,
  stat,
  unlink,
  writeFile,
} from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { errorCode } from './error-code';

type Content = Uint8Array | string;

const HELD_OPEN = ['EPERM', 'EBUSY', 'EACCES'];
const RETRY_PAUSES_MS = [10, 20, 50, 100, 200, 400];

/**
 * Leaves the file either as it was or complete. An existing file keeps its permissions and, where that is
 * allowed, its owner. A link keeps pointing at it.
 */
export async function writeFileAtomically(path: string, content: Content): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A pipe or a device cannot be replaced, only written to.
  if (existing && !existing.isFile()) return writeFile(path, content);
  // Renaming would get round a read-only file's protection.
  if (existing) await access(path, constants.W_OK);
  const target = await behindLinks(path);
  await throughTemporary(target, async (temporary) => {
    await writeAndFlush(temporary, content, existing);
    await renameOver(temporary, target);
  });
}

/** The file appears complete or not at all. Rejects with `EEXIST` rather than replace anything. */
export function createFileAtomically(path: string, content: Content, hardLink = link): Promise<void> {
  return throughTemporary(path, async (temporary) => {
    await writeAndFlush(temporary, content);
    try {
      await hardLink(temporary, path);
    } catch (error) {
      if (errorCode(error) === 'EEXIST') throw error;
      // FAT and some network shares have no hard links. There an empty file reserves the name.
      await writeFile(path, '', { flag: 'wx' });
      await renameOver(temporary, path);
    }
  });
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

/** Unlike `realpath`, this also follows a link to a file that does not exist yet. */
async function behindLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    const target = await readlink(path).catch(() => undefined);
    return target === undefined ? path : behindLinks(resolve(await realpath(dirname(path)), target));
  }
}

async function throughTemporary(path: string, use: (temporary: string) => Promise<void>): Promise<void> {
  const temporary = join(dirname(path), `.microbrowser-${crypto.randomUUID()}.tmp`);
  try {
    await use(temporary);
  } catch (error) {
    // The user has never heard of the temporary file.
    if (error instanceof Error) error.message = error.message.replace(temporary, () => path);
    throw error;
  } finally {
    await unlink(temporary).catch(() => undefined);
  }
}

async function writeAndFlush(path: string, content: Content, like?: Stats): Promise<void> {
  const file = await open(path, 'wx', like?.mode);
  try {
    if (like) {
      await file.chown(like.uid, like.gid).catch(() => undefined);
      await file.chmod(like.mode);
    }
    await file.writeFile(content);
    await file.sync();
  } finally {
    await file.close();
  }
}
