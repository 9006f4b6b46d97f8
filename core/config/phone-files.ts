import { InputError } from '../base/errors';
import type { Model } from '../facts/models';
import type { MarkupDocument } from '../markup/document';
import type { FileReader } from '../base/ports';
import { assignmentsIn, type Assignment } from './config-document';
import { FileError, notesFor, type FileNote } from './file-note';
import { fileLists, listFor, locateListed, macInName, MASTER_LIMITS, shownName } from './master-file';
import { parsedFile } from './parsed-file';
import { configProblems } from './xml-problems';

interface PhoneFileOptions {
  readonly files: FileReader;
  readonly model: Model;
  /** Twelve lower-case hex digits. The default is the name of a master file called `<MAC>.cfg`. */
  readonly mac?: string;
}

interface FileAssignment extends Assignment {
  readonly url: string;
}

export interface PhoneConfiguration {
  /** The first value found for each parameter. */
  readonly values: ReadonlyMap<string, string>;
  /** In the order in which the phone reads them, shadowed ones included. */
  readonly assignments: readonly FileAssignment[];
  /** One for each listed file that was left out, with the reason. */
  readonly notes: readonly FileNote[];
}

/**
 * Reads configuration and master files, the strongest first. Throws a `FileError` when one of `urls` is
 * unusable. A file that a master file lists is only noted, because the phone also boots without it.
 */
export async function readPhoneFiles(
  urls: readonly string[],
  options: PhoneFileOptions,
): Promise<PhoneConfiguration> {
  const reading = new Reading(options);
  for (const url of urls) await reading.add(url);
  const assignments = [...reading.assignmentsByUrl.values()].flat();
  const values = new Map<string, string>();
  for (const { name, value } of assignments) if (!values.has(name)) values.set(name, value);
  return { values, assignments, notes: reading.notes };
}

/** Takes the usual spellings: `0004F2C0FFEE`, `00:04:f2:c0:ff:ee`, `0004.f2c0.ffee`. */
export function parseMac(text: string): string {
  const digits = text.replace(/[\s:.-]/g, '').toLowerCase();
  if (/^[0-9a-f]{12}$/.test(digits)) return digits;
  throw new InputError(`"${text}" is not a MAC address. Give twelve hex digits, such as 0004f2c0ffee.`);
}

class Reading {
  readonly assignmentsByUrl = new Map<string, FileAssignment[]>();
  readonly notes: FileNote[] = [];

  constructor(private readonly options: PhoneFileOptions) {}

  async add(url: string): Promise<void> {
    const document = await this.load(url);
    if (!document) throw new FileError({ url, message: 'There is no such configuration file.' });
    await this.addListed(url, document);
  }

  private async addListed(masterUrl: string, master: MarkupDocument): Promise<void> {
    const lists = fileLists(master);
    const list = listFor(lists, this.options.model);
    const place = (list ?? lists[0])?.attribute;
    if (!place) return;
    const noteAt = notesFor(masterUrl, master.text);
    const note = (message: string) => this.notes.push(noteAt(place.start, message));
    const mac = this.options.mac ?? macInName(masterUrl);
    const entries = list?.entries ?? [];
    const names = new Set(entries.slice(0, MASTER_LIMITS.names).map(({ name }) => name));
    if (entries.length > MASTER_LIMITS.names)
      note(`Left out all but the first ${MASTER_LIMITS.names} files. A phone takes no list that long.`);
    if (names.size === 0) note(`No files are listed for the ${this.options.model.name}.`);
    for (const name of names) {
      const location = locateListed(name, masterUrl, mac);
      const reason = 'url' in location ? await this.tryListed(location.url) : location.reason;
      if (reason) note(`Left out "${shownName(name, mac)}". ${reason}`);
    }
  }

  /** Returns the reason when the file cannot be used. */
  private async tryListed(url: string): Promise<string | undefined> {
    try {
      const document = await this.load(url);
      return document ? undefined : 'There is no such file.';
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }

  private async load(url: string): Promise<MarkupDocument | undefined> {
    const bytes = await this.options.files.read(url);
    if (!bytes) return undefined;
    const { document } = parsedFile(bytes);
    refuseMalformed(url, document);
    this.assignmentsByUrl.set(
      url,
      assignmentsIn(document).map((assignment) => ({ ...assignment, url })),
    );
    return document;
  }
}

function refuseMalformed(url: string, document: MarkupDocument): void {
  const { text, verdict } = document;
  if (!verdict) return;
  const { start, message } = configProblems(document)[0] ?? { ...verdict, start: verdict.offset };
  throw new FileError(notesFor(url, text)(start, `A phone would not load this file. ${message}`));
}
