import { lstat, mkdir, readdir, readFile, rmdir, stat, unlink } from 'node:fs/promises';
import path from 'node:path';
import { InputError, messageOf } from '../core/base';
import { PROJECT_FILE, retarget, type Starter, type TargetChoice } from '../core/project';
import { createFileAtomically } from './write-file';

/** Contents by relative path. */
export type AppFiles = ReadonlyMap<string, Uint8Array | string>;

type Undo = () => Promise<void>;

/** The sources and the bundles both lie one folder below the package's root. */
const TEMPLATES_FOLDER = path.join(__dirname, '..', 'examples');

export async function readTemplate(template: Starter, choice: TargetChoice): Promise<AppFiles> {
  const folder = path.join(TEMPLATES_FOLDER, template.name);
  const files = new Map<string, Uint8Array | string>();
  for (const file of (await readdir(folder, { recursive: true })).sort()) {
    const source = path.join(folder, file);
    if (!(await stat(source)).isFile()) continue;
    const bytes = await readFile(source);
    files.set(file, file === PROJECT_FILE ? retarget(template, bytes.toString(), choice) : bytes);
  }
  return files;
}

/** Writes all of the files or none, and replaces nothing. Throws an `InputError` that names what is in the way. */
export async function writeApp(folder: string, files: AppFiles): Promise<void> {
  const obstacle = await findObstacle(folder, files);
  if (obstacle !== undefined) throw new InputError(`${obstacle} Nothing was written. Choose another folder.`);
  const undos: Undo[] = [];
  try {
    for (const [name, content] of files) await createFile(path.join(folder, name), content, undos);
  } catch (error) {
    for (const undo of undos.reverse()) await undo().catch(() => undefined);
    throw new InputError(`Cannot create the app in "${folder}": ${messageOf(error)}`);
  }
}

/** A sentence on why the files cannot go there. Undefined when they can. */
export async function findObstacle(folder: string, files: AppFiles): Promise<string | undefined> {
  if ((await stat(folder).catch(() => undefined))?.isDirectory() === false)
    return `"${folder}" is not a folder.`;
  const taken: string[] = [];
  for (const name of files.keys()) if (await exists(path.join(folder, name))) taken.push(name);
  return taken.length > 0 ? `"${folder}" already has ${taken.join(', ')}.` : undefined;
}

async function createFile(file: string, content: Uint8Array | string, undos: Undo[]): Promise<void> {
  await createFolder(path.dirname(file), undos);
  // This also protects a file that has appeared since the check.
  await createFileAtomically(file, content);
  undos.push(() => unlink(file));
}

async function createFolder(folder: string, undos: Undo[]): Promise<void> {
  if (await exists(folder)) return;
  const parent = path.dirname(folder);
  if (parent !== folder) await createFolder(parent, undos);
  await mkdir(folder);
  undos.push(() => rmdir(folder));
}

/** A link counts, even one that leads nowhere. */
function exists(file: string): Promise<boolean> {
  return lstat(file).then(Boolean, () => false);
}
