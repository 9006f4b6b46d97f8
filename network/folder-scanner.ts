import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { InputError, messageOf, type FolderEntry, type TreeScanner } from '../core/base';
import { INPUT_LIMITS } from '../core/facts';
import { errorCode } from './error-code';
import { refuseUnlessPlain } from './plain-file';

const READS_PER_PAUSE = 256;
const USUAL_FILE_BYTES = 256 * 1024;

/**
 * Reads a whole tree of small files. Node's blocking calls are several times quicker at that than the others, so it
 * uses those, and pauses now and then for the rest of the process. Links to folders are left out, and so are pipes
 * and devices, which could block for ever.
 */
export function folderScanner(): TreeScanner {
  const buffer = Buffer.allocUnsafe(USUAL_FILE_BYTES);
  let reads = 0;
  let folder = { url: '', path: '' };
  const readLatin1 = (file: string): string => readQuickly(file, buffer);
  async function visitInTurn<T>(url: string, use: (file: string) => T): Promise<T | undefined> {
    if (++reads % READS_PER_PAUSE === 0) await setImmediate();
    return visit(fileURLToPath(url), use);
  }
  return {
    read: (url) => visitInTurn(url, readWhole),
    list: async (url) => (await visitInTurn(url, listFolder)) ?? [],
    readLatin1(folderUrl, name) {
      if (folderUrl !== folder.url) folder = { url: folderUrl, path: fileURLToPath(folderUrl) };
      return visit(folder.path + name, readLatin1);
    },
    pause: () => setImmediate(),
  };
}

function visit<T>(file: string, use: (file: string) => T): T | undefined {
  try {
    return use(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (['ENOENT', 'ENOTDIR'].includes(errorCode(error))) return undefined;
    throw new InputError(`Cannot read ${file}: ${messageOf(error)}`);
  }
}

function readWhole(file: string): Buffer {
  refuseUnlessPlain(file, statSync(file), INPUT_LIMITS.documentBytes);
  return readFileSync(file);
}

/** Most files take one read. A network drive may give only a part, so nothing is checked or fixed from this text. */
function readQuickly(file: string, buffer: Buffer): string {
  const handle = openSync(file, 'r');
  try {
    const length = readSync(handle, buffer, 0, buffer.length, 0);
    return length < buffer.length ? buffer.toString('latin1', 0, length) : readWhole(file).toString('latin1');
  } finally {
    closeSync(handle);
  }
}

function listFolder(folder: string): FolderEntry[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(
      (entry) =>
        entry.isFile() ||
        entry.isDirectory() ||
        (entry.isSymbolicLink() && leadsToFile(path.join(folder, entry.name))),
    )
    .map((entry) => ({ name: entry.name, kind: entry.isDirectory() ? 'folder' : 'file' }));
}

function leadsToFile(link: string): boolean {
  try {
    return statSync(link).isFile();
  } catch {
    return false;
  }
}
