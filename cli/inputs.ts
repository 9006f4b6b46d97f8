import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { InputError, messageOf } from '../core/errors';
import { urlOfBareHost } from '../core/typed-address';
import { isValidWebUrl, withoutCredentials } from '../core/urls';
import { errorCode } from '../network/error-code';
import { disk } from '../network/files';
import type { Terminal } from './terminal';

export interface WebInput {
  readonly kind: 'url';
  /** For messages, so it holds no password. */
  readonly name: string;
  readonly url: string;
}

export interface LocalInput {
  readonly kind: 'file' | 'folder';
  /** As the user wrote it. */
  readonly name: string;
  readonly url: string;
  readonly path: string;
}

export type Input = WebInput | LocalInput;

/** Tells a path from a URL. Throws an `InputError` when it is neither. */
export async function identify(argument: string, terminal: Terminal): Promise<Input> {
  // An unset shell variable would otherwise stand for the working directory.
  if (argument === '') throw new InputError('An argument is empty. Name a file, a folder or a URL.');
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(argument.trim()) && !/^file:/i.test(argument))
    return webInput(argument.trim());
  try {
    const file = /^file:/i.test(argument) ? fileURLToPath(argument) : terminal.resolve(argument);
    return localInput((await stat(file)).isDirectory() ? 'folder' : 'file', argument, file);
  } catch (error) {
    if (!['ENOENT', 'ENOTDIR'].includes(errorCode(error))) throw unreadable(argument, error);
    const url = urlOfBareHost(argument);
    if (url !== undefined) return webInput(url);
    throw new InputError(`There is no file or folder "${argument}".`);
  }
}

function webInput(url: string): WebInput {
  const name = withoutCredentials(url);
  if (isValidWebUrl(url)) return { kind: 'url', name, url: new URL(url).href };
  throw new InputError(`"${name}" is not an http or https URL.`);
}

function localInput(kind: LocalInput['kind'], name: string, file: string): LocalInput {
  return {
    kind,
    name,
    path: file,
    url: pathToFileURL(kind === 'folder' ? path.join(file, path.sep) : file).href,
  };
}

/** What a folder holds, by name, without hidden entries, `node_modules`, and links to folders. */
export async function entriesOf(folder: LocalInput): Promise<LocalInput[]> {
  const entries = await readdir(folder.path, { withFileTypes: true }).catch((error: unknown) => {
    throw unreadable(folder.name, error);
  });
  const inputs: LocalInput[] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    const file = path.join(folder.path, entry.name);
    const name = /^file:/i.test(folder.name) ? file : path.join(folder.name, entry.name);
    const target = entry.isSymbolicLink() ? await stat(file).catch(() => undefined) : entry;
    if (entry.isDirectory()) inputs.push(localInput('folder', name, file));
    else if (target?.isFile()) inputs.push(localInput('file', name, file));
  }
  return inputs;
}

export async function readInput({ url, name }: LocalInput): Promise<Uint8Array> {
  const bytes = await disk.anywhere.read(url);
  if (!bytes) throw new InputError(`There is no file "${name}".`);
  return bytes;
}

function unreadable(name: string, error: unknown): InputError {
  return new InputError(`Cannot read "${name}": ${messageOf(error)}`);
}
