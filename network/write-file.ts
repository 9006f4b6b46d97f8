import type { Stats } from 'node:fs';
import {
  access,
  constants,
  link,
  open,
  readFile,
  readlink,
  realpath,
  rename,
  stat,
  unlink,
  writeFile,
  type FileHandle,
} from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { errorCode } from './error-code';
import { holdingSignals } from './hold-signals';

type Content = Uint8Array | string;

const HELD_OPEN = ['EPERM', 'EBUSY', 'EACCES'];
const RETRY_PAUSES_MS = [10, 20, 50, 100, 200, 400];

/**
 * Leaves the file either as it was or complete. An existing file keeps its permissions, its owner and
 * its hard links. A symbolic link keeps pointing at it.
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
    if (existing && !(await canStandIn(temporary, existing)))
      await overwrite(target, await readFile(temporary));
    else await renameOver(temporary, target);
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

/** Renaming would part a file from its other names, and only root can give a new file to another owner. */
async function canStandIn(temporary: string, existing: Stats): Promise<boolean> {
  const { uid, gid } = await stat(temporary);
  return existing.nlink <= 1 && uid === existing.uid && gid === existing.gid;
}

/** Not atomic, so the caller keeps a complete copy on the disk meanwhile. A failure puts the old content back. */
async function overwrite(path: string, content: Uint8Array): Promise<void> {
  const file = await open(path, 'r+');
  try {
    const old = await file.readFile();
    await fill(file, content).catch(async (error: unknown) => {
      await fill(file, old);
      throw error;
    });
  } finally {
    await file.close();
  }
}

/** The file is cut only afterwards, so that it is never empty and keeps its room on a full disk. */
async function fill(file: FileHandle, content: Uint8Array): Promise<void> {
  for (let at = 0; at < content.length;) {
    at += (await file.write(content, at, content.length - at, at)).bytesWritten;
  }
  await file.truncate(content.length);
  await file.sync();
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

function throughTemporary(path: string, use: (temporary: string) => Promise<void>): Promise<void> {
  const temporary = join(dirname(path), `.microbrowser-${crypto.randomUUID()}.tmp`);
  return holdingSignals(temporary, async () => {
    try {
      await use(temporary);
    } catch (error) {
      // The user has never heard of the temporary file.
      if (error instanceof Error) error.message = error.message.replace(temporary, () => path);
      throw error;
    } finally {
      await unlink(temporary).catch(() => undefined);
    }
  });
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
