import { InputError } from '../base/errors';
import { fileNameOf } from '../base/file-urls';
import { isWebUrl } from '../base/urls';
import type { Target } from '../facts/target';
import type { MarkupDocument } from '../markup/document';
import { attributeValue } from '../markup/tree';
import type { FileReader } from '../base/ports';
import { assignmentsIn, type Assignment } from './config-document';
import { FileError, notesFor, type FileNote } from './file-note';
import {
  fileLists,
  listFor,
  locateListed,
  macInName,
  MASTER_LIMITS,
  shownName,
  withoutSecrets,
} from './master-file';
import { parameterOn } from './model-suffix';
import { parsedFile } from './parsed-file';
import { configProblems } from './xml-problems';

interface PhoneFileOptions extends Target {
  /** For a boot server, it has to read `http` and `https` URLs too. */
  readonly files: FileReader;
  /** Twelve lower-case hex digits. The default is the name of a master file called `<MAC>.cfg`. */
  readonly mac?: string;
}

interface FileAssignment extends Assignment {
  readonly url: string;
}

/** No URL in here has a login or a query. */
export interface PhoneConfiguration {
  /** The first value found for each parameter. */
  readonly values: ReadonlyMap<string, string>;
  /** The strongest first, shadowed ones included. Those for other models are left out. */
  readonly assignments: readonly FileAssignment[];
  /** One for each listed file that was left out, with the reason. */
  readonly notes: readonly FileNote[];
  /** The files that came from a boot server, by their URLs. Nobody can open those in an editor to check them. */
  readonly fetched: ReadonlyMap<string, MarkupDocument>;
}

const PASSWORD_NAME = /passw|secret|pwd/i;
const NO_FILE = 'There is no such file.';
const SHARED_MASTER = '000000000000.cfg';

/**
 * Reads configuration files, master files and boot servers, the strongest first. Throws a `FileError` when one of
 * `urls` is unusable. A file that a master file lists is only noted, because the phone also boots without it.
 */
export async function readPhoneFiles(
  urls: readonly string[],
  options: PhoneFileOptions,
): Promise<PhoneConfiguration> {
  const reading = new Reading(options);
  for (const url of urls) await (isWebUrl(url) ? reading.boot(url) : reading.add(url));
  const all = reading.files.flatMap(({ url, document }) =>
    assignmentsIn(document).flatMap((assignment) => {
      const name = parameterOn(assignment.name, options);
      return name === undefined ? [] : { ...assignment, name, url, isForModel: name !== assignment.name };
    }),
  );
  const assignments = all.toSorted((a, b) => Number(b.isForModel) - Number(a.isForModel));
  const values = new Map<string, string>();
  for (const { name, value } of assignments) if (!values.has(name)) values.set(name, value);
  const fetched = new Map(
    reading.files.filter(({ url }) => isWebUrl(url)).map(({ url, document }) => [url, document]),
  );
  return { values, assignments, notes: reading.notes, fetched };
}

class Reading {
  /** The strongest first. */
  readonly files: { readonly url: string; readonly document: MarkupDocument }[] = [];
  readonly notes: FileNote[] = [];

  constructor(private readonly options: PhoneFileOptions) {}

  async add(url: string): Promise<void> {
    const document = await this.load(url);
    if (!document) throw new FileError({ url, message: 'There is no such configuration file.' });
    await this.addListed(url, document, this.options.mac ?? macInName(url));
  }

  /** Asks a boot server for what the phone would ask for, in the same order. */
  async boot(address: string): Promise<void> {
    const isFile = /\.cfg$/i.test(new URL(address).pathname);
    const server = isFile ? address : address.replace(/\/?(?=[?#]|$)/, '/');
    const mac = this.options.mac ?? (isFile ? macInName(address) : undefined);
    const usual = [...(mac ? [`${mac}.cfg`] : []), SHARED_MASTER].map((name) => new URL(name, server).href);
    const start = this.files.length;
    const candidates = new Set(isFile ? [address, ...usual] : usual);
    for (const url of candidates) {
      const master = await this.load(url);
      if (!master) continue;
      await this.addListed(url, master, mac);
      if (mac && fileLists(master).length > 0) await this.addOverrides(url, master, mac, start);
      return;
    }
    const names = [...candidates].map((url) => fileNameOf(url)).join(' or ');
    const cure = mac ? '' : " Give the phone's MAC address, to ask for its own file.";
    throw new FileError({ url: shownUrl(server), message: `The server has no ${names}.${cure}` });
  }

  /** Settings made on the phone, and then those made on its web pages, beat all that the master file lists. */
  private async addOverrides(
    masterUrl: string,
    master: MarkupDocument,
    mac: string,
    start: number,
  ): Promise<void> {
    const folder = master.elements
      .map((element) => attributeValue(element, 'overrides_directory')?.trim())
      .find(Boolean);
    const end = this.files.length;
    for (const kind of this.options.firmware.webOverrides ? ['phone', 'web'] : ['phone']) {
      const name = `${folder ? folder.replace(/\/?$/, '/') : ''}${mac}-${kind}.cfg`;
      const reason = await this.tryListed(name, masterUrl, mac);
      if (reason && reason !== NO_FILE)
        this.notes.push({
          url: shownUrl(masterUrl),
          message: `Left out "${shownName(name, mac)}". ${reason}`,
        });
    }
    this.files.splice(start, 0, ...this.files.splice(end));
  }

  private async addListed(masterUrl: string, master: MarkupDocument, mac: string | undefined): Promise<void> {
    const lists = fileLists(master);
    const list = listFor(lists, this.options.model);
    const place = (list ?? lists[0])?.attribute;
    if (!place) return;
    const noteAt = notesFor(shownUrl(masterUrl), master.text);
    const note = (message: string) => this.notes.push(noteAt(place.start, message));
    const entries = list?.entries ?? [];
    const names = new Set(entries.slice(0, MASTER_LIMITS.names).map(({ name }) => name));
    if (entries.length > MASTER_LIMITS.names)
      note(`Left out all but the first ${MASTER_LIMITS.names} files. A phone takes no list that long.`);
    if (names.size === 0) note(`No files are listed for the ${this.options.model.name}.`);
    for (const name of names) {
      const reason = await this.tryListed(name, masterUrl, mac);
      if (reason) note(`Left out "${shownName(name, mac)}". ${reason}`);
    }
  }

  /** Returns the reason when the file cannot be used. */
  private async tryListed(
    name: string,
    masterUrl: string,
    mac: string | undefined,
  ): Promise<string | undefined> {
    const location = locateListed(name, masterUrl, mac);
    if ('reason' in location) return location.reason;
    try {
      return (await this.load(location.url)) ? undefined : NO_FILE;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }

  private async load(url: string): Promise<MarkupDocument | undefined> {
    const bytes = await this.options.files.read(url);
    if (!bytes) return undefined;
    const { document } = parsedFile(bytes);
    refuseMalformed(shownUrl(url), document);
    if (isWebUrl(url) || this.files.every((file) => file.url !== url))
      this.files.push({ url: shownUrl(url), document });
    return document;
  }
}

function refuseMalformed(url: string, document: MarkupDocument): void {
  const { text, verdict } = document;
  if (!verdict) return;
  const { start, message } = configProblems(document)[0] ?? { ...verdict, start: verdict.offset };
  const line = text.slice(text.lastIndexOf('\n', start) + 1, start);
  // The message may quote the text at fault.
  const cause = PASSWORD_NAME.test(line)
    ? 'The XML is not well-formed here. The line has a password, so it is not quoted.'
    : message;
  throw new FileError(notesFor(url, text)(start, `A phone would not load this file. ${cause}`));
}

function shownUrl(url: string): string {
  return isWebUrl(url) ? withoutSecrets(url) : url;
}
