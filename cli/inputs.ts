import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  InputError,
  isValidWebUrl,
  messageOf,
  refuseMisreadLogin,
  urlOfBareHost,
  withoutCredentials,
} from '../core/base';
import { INPUT_LIMITS } from '../core/facts';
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
  /** The content of stdin or of another pipe, which can be read only once. */
  readonly piped?: Uint8Array;
}

export type Input = WebInput | LocalInput;

const STDIN_NAME = 'stdin';

class MissingFileError extends InputError {}

/** Like `identify`, but a pattern such as `*.xhtml` stands for all that fits it, unless a file has that very name. */
export async function identifyAll(argument: string, terminal: Terminal): Promise<Input[]> {
  try {
    return [await identify(argument, terminal)];
  } catch (error) {
    if (!(error instanceof MissingFileError)) throw error;
    const { expandPattern, isPattern } = await import('./patterns');
    if (!isPattern(argument)) throw error;
    const names = await expandPattern(argument, terminal.resolve('.'));
    if (names.length === 0) throw new InputError(`No file fits the pattern "${argument}".`);
    return Promise.all(names.map((name) => identify(name, terminal)));
  }
}

/** Tells a path from a URL. Throws an `InputError` when it is neither. */
export async function identify(argument: string, terminal: Terminal): Promise<Input> {
  // An unset shell variable would otherwise stand for the working directory.
  if (argument === '') throw new InputError('An argument is empty. Name a file, a folder or a URL.');
  if (argument === '-' || argument === '/dev/stdin')
    return pipedInput(STDIN_NAME, terminal.streams.stdin ?? [], terminal);
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(argument.trim()) && !/^file:/i.test(argument))
    return webInput(argument.trim());
  try {
    const file = /^file:/i.test(argument) ? fileURLToPath(argument) : terminal.resolve(argument);
    const stats = await stat(file);
    if (stats.isFIFO()) return await pipedInput(argument, createReadStream(file), terminal);
    return localInput(stats.isDirectory() ? 'folder' : 'file', argument, file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (!['ENOENT', 'ENOTDIR'].includes(errorCode(error))) throw unreadable(argument, error);
    const url = urlOfBareHost(argument);
    if (url !== undefined) return webInput(url);
    throw new MissingFileError(`There is no file or folder "${argument}".`);
  }
}

function webInput(url: string): WebInput {
  refuseMisreadLogin(url);
  const name = withoutCredentials(url);
  if (isValidWebUrl(url)) return { kind: 'url', name, url: new URL(url).href };
  throw new InputError(`"${name}" is not an http or https URL.`);
}

/** It counts as a file of the working directory, whose project then applies. */
async function pipedInput(
  name: string,
  source: AsyncIterable<Uint8Array | string> | Iterable<Uint8Array>,
  terminal: Terminal,
): Promise<LocalInput> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of source) {
    length += chunk.length;
    if (length > INPUT_LIMITS.documentBytes)
      throw new InputError(`${name} is over the limit of ${INPUT_LIMITS.documentBytes} bytes.`);
    chunks.push(Buffer.from(chunk));
  }
  return { ...localInput('file', name, terminal.resolve(path.basename(name))), piped: Buffer.concat(chunks) };
}

/** The file at a path below a folder, named as the user has named the folder. */
export function inputBelow(folder: LocalInput, below: string): LocalInput {
  const file = path.join(folder.path, below);
  return localInput('file', /^file:/i.test(folder.name) ? file : path.join(folder.name, below), file);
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

export async function readInput({ url, name, piped }: LocalInput): Promise<Uint8Array> {
  const bytes = piped ?? (await disk.anywhere.read(url));
  if (!bytes) throw new InputError(`There is no file "${name}".`);
  return bytes;
}

function unreadable(name: string, error: unknown): InputError {
  return new InputError(`Cannot read "${name}": ${messageOf(error)}`);
}
