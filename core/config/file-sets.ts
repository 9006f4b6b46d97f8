import { unlessRefused } from '../base/errors';
import type { Target } from '../facts/target';
import { fileNameOf, pathBeside, resolvePath } from '../base/file-urls';
import type { MarkupDocument } from '../markup/document';
import type { FileReader, FolderEntry, FolderReader } from '../base/ports';
import type { Assignment } from './config-document';
import {
  listFor,
  locateListed,
  macInName,
  MASTER_LIMITS,
  shownName,
  withMac,
  type FileList,
} from './master-file';
import { firstValues, parsedFile } from './parsed-file';

/** A boot server may hold thousands of files, and a check runs at every edit. */
const MAX_MASTER_CANDIDATES = 40;
const MAX_LISTED_FILES = 64;

const SORTED_NAMES = new WeakMap<readonly FolderEntry[], readonly string[]>();

export interface ListedFile {
  /** Fit for a message. */
  readonly name: string;
  /** The first assignment of each parameter. Undefined when the file cannot be read or would not load. */
  readonly values: ReadonlyMap<string, Assignment> | undefined;
}

/** The files that a phone reads together with the one being edited. */
export interface FileSet {
  /** The name of the master file. Undefined when none lists the file. */
  readonly master: string | undefined;
  /** The strongest first. */
  readonly files: readonly ListedFile[];
  /** The member of `files` that is being edited. */
  readonly own: ListedFile;
}

export function winnerOf(files: readonly ListedFile[], parameter: string): ListedFile | undefined {
  return files.find(({ values }) => values?.has(parameter));
}

/**
 * One set for each list that names the file, in the master files of its folder and of the folder above. The
 * lists of the target models are preferred. With no such list, the file is a set by itself.
 */
export async function fileSetsOf(
  document: MarkupDocument,
  { url, targets }: { readonly url?: string; readonly targets: readonly Target[] },
  files?: FileReader,
): Promise<FileSet[]> {
  const own = { name: 'this file', values: firstValues(document) };
  const alone = [{ master: undefined, files: [own], own }];
  if (!files || url === undefined || !URL.canParse('.', url)) return alone;
  const server = new BootServer(files);
  const sets: FileSet[] = [];
  const ownName = fileNameOf(url)?.toLowerCase() ?? '';
  for (const { masterUrl, lists } of await server.mastersNear(url)) {
    const mac = macInName(masterUrl) ?? macInName(url);
    const positionIn = ({ entries }: FileList): number =>
      entries.slice(0, MASTER_LIMITS.names).findIndex(({ name }) => {
        // Comparing URLs is slow, and nearly all entries of other phones' lists have another name.
        if (!withMac(name, mac).toLowerCase().endsWith(ownName)) return false;
        const location = locateListed(name, masterUrl, mac);
        return 'url' in location && pathBeside(masterUrl, location.url) === pathBeside(masterUrl, url);
      });
    const naming = lists.filter((list) => positionIn(list) >= 0);
    const targeted = naming.filter((list) => targets.some(({ model }) => listFor(lists, model) === list));
    for (const list of targeted.length > 0 ? targeted : naming) {
      const listed = await server.readList(list, masterUrl, mac);
      // The editor's text is newer than the disk's.
      const members = listed.toSpliced(positionIn(list), 1, own);
      sets.push({ master: fileNameOf(masterUrl), files: members, own });
    }
  }
  return sets.length > 0 ? sets : alone;
}

/** Reads each file once, and takes a file that cannot be read for a missing one. */
export class BootServer {
  private readonly valuesByUrl = new Map<string, ListedFile['values']>();

  constructor(private readonly files: FileReader | FolderReader) {}

  async readList(
    { entries }: FileList,
    masterUrl: string,
    mac = macInName(masterUrl),
  ): Promise<ListedFile[]> {
    const listed: ListedFile[] = [];
    for (const { name } of entries.slice(0, MAX_LISTED_FILES)) {
      const location = locateListed(name, masterUrl, mac);
      const values = 'url' in location ? await this.valuesAt(location.url) : undefined;
      listed.push({ name: shownName(name, mac), values });
    }
    return listed;
  }

  async mastersNear(url: string): Promise<{ masterUrl: string; lists: readonly FileList[] }[]> {
    const masters = [];
    for (const masterUrl of await this.candidatesNear(url)) {
      const bytes = await unlessRefused(this.files.read(masterUrl));
      const lists = bytes ? parsedFile(bytes).lists : [];
      if (lists.length > 0) masters.push({ masterUrl, lists });
    }
    return masters;
  }

  /** The likeliest first: the phone's own master file, the default one, and last those of other phones. */
  private async candidatesNear(url: string): Promise<string[]> {
    const likeliest = [macInName(url) ?? [], '000000000000'].flat().map((mac) => `${mac}.cfg`);
    const candidates: string[] = [];
    for (const folder of new Set(['.', '..'].map((path) => new URL(path, url).href))) {
      const present = (await this.namesIn(folder)) ?? likeliest;
      const first = likeliest.filter((name) => present.includes(name));
      const names = [...new Set([...first, ...present.slice(0, MAX_MASTER_CANDIDATES)])];
      candidates.push(...names.slice(0, MAX_MASTER_CANDIDATES).map((name) => resolvePath(name, folder)));
    }
    return candidates;
  }

  /** Undefined when the folder cannot be listed. */
  private async namesIn(folder: string): Promise<readonly string[] | undefined> {
    const entries = 'list' in this.files ? await unlessRefused(this.files.list(folder)) : undefined;
    return entries && configNames(entries);
  }

  private async valuesAt(url: string): Promise<ListedFile['values']> {
    if (!this.valuesByUrl.has(url)) {
      const bytes = await unlessRefused(this.files.read(url));
      this.valuesByUrl.set(url, bytes && parsedFile(bytes).values);
    }
    return this.valuesByUrl.get(url);
  }
}

/** Those with no MAC address in their name come first. A reader that keeps its listings has each sorted once. */
function configNames(entries: readonly FolderEntry[]): readonly string[] {
  const rank = (name: string): number => (/[0-9a-f]{12}/i.test(name) ? 1 : 0);
  const names =
    SORTED_NAMES.get(entries) ??
    entries
      .filter(({ name, kind }) => kind === 'file' && /\.cfg$/i.test(name))
      .map(({ name }) => name)
      .sort((a, b) => rank(a) - rank(b) || a.localeCompare(b));
  SORTED_NAMES.set(entries, names);
  return names;
}
