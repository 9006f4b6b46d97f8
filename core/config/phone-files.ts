import { InputError } from '../errors';
import type { Model } from '../facts/models';
import type { MarkupDocument } from '../markup/document';
import { parseBytes } from '../markup/parse';
import type { FileReader } from '../ports';
import { assignmentsIn, listedFiles, type Assignment, type FileList } from './config-document';
import { FileError, notesFor, type FileNote } from './file-note';
import { resolvePath, segmentsOf } from './file-urls';

export interface PhoneFileOptions {
  readonly files: FileReader;
  readonly model: Model;
  /** Twelve lower-case hex digits. The default is the name of a master file called `<MAC>.cfg`. */
  readonly mac?: string;
}

export interface FileAssignment extends Assignment {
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

const MAC_PLACEHOLDER = /\[(?:PHONE_MAC_ADDRESS|MACADDRESS)\]/g;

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
    const list = listedFiles(document, this.options.model);
    if (list) await this.addListed(url, document, list);
  }

  private async addListed(masterUrl: string, master: MarkupDocument, list: FileList): Promise<void> {
    const noteAt = notesFor(masterUrl, master.text);
    const note = (message: string) => this.notes.push(noteAt(list.span.start, message));
    const mac = this.options.mac ?? macInName(masterUrl);
    if (list.names.length === 0) note(`No files are listed for the ${this.options.model.name}.`);
    for (const listed of new Set(list.names)) {
      const name = mac ? listed.replace(MAC_PLACEHOLDER, mac) : listed;
      const reason = await this.tryListed(name, masterUrl);
      if (reason) note(`Left out "${withoutLogin(name)}". ${reason}`);
    }
  }

  /** Returns the reason when the file cannot be used. */
  private async tryListed(name: string, masterUrl: string): Promise<string | undefined> {
    if (/^[a-z][a-z\d+.-]*:\/\//i.test(name)) return 'Configuration files are never downloaded.';
    if (name.search(MAC_PLACEHOLDER) >= 0) return "Its name needs the phone's MAC address.";
    try {
      // A leading slash means the root of the boot server, which is where the master file lies.
      const document = await this.load(resolvePath(name.replace(/^[\\/]+/, ''), masterUrl));
      return document ? undefined : 'There is no such file.';
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }

  private async load(url: string): Promise<MarkupDocument | undefined> {
    const bytes = await this.options.files.read(url);
    if (!bytes) return undefined;
    const document = parseBytes(bytes);
    refuseMalformed(url, document);
    this.assignmentsByUrl.set(
      url,
      assignmentsIn(document).map((assignment) => ({ ...assignment, url })),
    );
    return document;
  }
}

function refuseMalformed(url: string, { text, verdict, problems }: MarkupDocument): void {
  if (!verdict) return;
  const { start, message } = problems[0] ?? { start: verdict.offset, message: verdict.message };
  throw new FileError(notesFor(url, text)(start, `A phone would not load this file. ${message}`));
}

function macInName(masterUrl: string): string | undefined {
  const name = segmentsOf(masterUrl).at(-1) ?? '';
  return /^(?!0{12})([0-9a-f]{12})\.cfg$/.exec(name.toLowerCase())?.[1];
}

/** Boot server URLs often carry the FTP password. */
function withoutLogin(name: string): string {
  return name.replace(/\/\/[^/]*@/, '//');
}
