import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, messageOf, type Disk, type FolderEntry, type FolderReader } from '../core/base';
import { INPUT_LIMITS } from '../core/facts';
import { errorCode } from './error-code';
import { folderScanner } from './folder-scanner';
import { refuseUnlessPlain } from './plain-file';
import { writeFileAtomically } from './write-file';

/** Reads files inside the given folders. Anything else, also through a link, rejects with an `InputError`. */
export function folderReader(
  roots: readonly string[],
  maxBytes: number = INPUT_LIMITS.documentBytes,
): FolderReader {
  async function visit<T>(url: string, use: (real: string) => Promise<T>): Promise<T | undefined> {
    const file = pathOf(url);
    return unlessMissing(file, resolveInside(roots, file).then(use));
  }
  return {
    read: (url) => visit(url, (file) => readPlainFile(file, maxBytes)),
    list: async (url) => (await visit(url, listFolder)) ?? [],
  };
}

export const disk: Disk = {
  anywhere: {
    async read(url) {
      const named = pathOf(url);
      const real = await unlessMissing(named, realpath(named));
      if (real === undefined) return undefined;
      return unlessMissing(real, readPlainFile(real, INPUT_LIMITS.documentBytes));
    },
  },
  within: (folderUrls) => folderReader(folderUrls.map(pathOf)),
  scanner: folderScanner,
  async write(url, content) {
    const file = pathOf(url);
    await writeFileAtomically(file, content).catch((error: unknown) => {
      throw new InputError(`Cannot write ${file}: ${messageOf(error)}`);
    });
  },
};

/** Any other failure to read the file becomes an `InputError`. */
async function unlessMissing<T>(file: string, reading: Promise<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (['ENOENT', 'ENOTDIR'].includes(errorCode(error))) return undefined;
    throw new InputError(`Cannot read ${file}: ${messageOf(error)}`);
  }
}

async function listFolder(folder: string): Promise<FolderEntry[]> {
  const entries: FolderEntry[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const { name } = entry;
    const target = entry.isSymbolicLink()
      ? await stat(path.join(folder, name)).catch(() => undefined)
      : entry;
    if (target) entries.push({ name, kind: target.isDirectory() ? 'folder' : 'file' });
  }
  return entries;
}

function pathOf(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    throw new InputError(`${url} does not name a local file.`);
  }
}

async function resolveInside(roots: readonly string[], file: string): Promise<string> {
  const realRoots = () => Promise.all(roots.map((root) => realpath(root).catch(() => root)));
  const outside = () =>
    new InputError(`${file} is outside the folders that may be read: ${roots.join(', ')}.`);
  const isNamedInside = roots.some((root) => contains(root, file));
  // The name is judged before the disk is asked, so that a refusal does not tell which files exist.
  if (!isNamedInside && !(await realRoots()).some((root) => contains(root, file))) throw outside();
  const real = await realpath(file);
  // A path without a link has none in its root either, so the roots need not be resolved.
  if (isNamedInside && real === file) return real;
  if (!(await realRoots()).some((root) => contains(root, real))) throw outside();
  return real;
}

function contains(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

async function readPlainFile(file: string, maxBytes: number): Promise<Uint8Array> {
  refuseUnlessPlain(file, await stat(file), maxBytes);
  return readFile(file);
}
