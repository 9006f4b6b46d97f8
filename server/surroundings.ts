import { FileError, type FileNote } from '../core/config/file-note';
import { segmentsOf } from '../core/config/file-urls';
import { readPhoneFiles } from '../core/config/phone-files';
import { findProject, type Project } from '../core/config/project';
import { InputError } from '../core/errors';
import type { Target } from '../core/facts/target';
import type { Disk, FileReader, FolderReader } from '../core/ports';
import { Checker, formFleets } from '../core/project/checker';
import { foldersAround } from '../core/project/folders';
import { preferredTargets, type Preferences } from '../core/project/preferences';

/** What checking a document takes, besides its text. */
export interface Setup {
  readonly project: Project | undefined;
  readonly checker: Checker;
  /** Kept inside the document's project, its workspace folder and its own folder. */
  readonly files: FolderReader;
  /** Only these show a wrong encoding, which the editor has already smoothed over. */
  readonly savedBytes: Uint8Array | undefined;
}

const NO_FILES: FolderReader = { read: () => Promise.resolve(undefined), list: () => Promise.resolve([]) };

/** The files around one open document. It notes each one that it reads, to tell which changes matter. */
export class Surroundings {
  /** Why the project file, or a configuration file that it names, cannot be used. */
  readonly faults: FileNote[] = [];
  readonly project: Promise<Project | undefined>;

  private readonly isOnDisk: boolean;
  private readonly consulted = new Set<string>();
  private readonly anywhere: FileReader;
  private setup: Promise<Setup> | undefined;

  constructor(
    private readonly uri: string,
    private readonly disk: Disk,
  ) {
    this.isOnDisk = uri.startsWith('file:');
    this.anywhere = { read: (url) => this.consult(url, disk.anywhere) };
    this.project = this.isOnDisk ? this.findProject() : Promise.resolve(undefined);
  }

  /** Also true of a folder above a file that was read, since its deletion is reported alone. */
  dependsOn(url: string): boolean {
    const changed = keyOf(url);
    return [...this.consulted].some((key) => key.startsWith(changed));
  }

  /** Done once, and only for a document that has turned out to be for phones. */
  setUp(preferences: () => Promise<Preferences>, workspaceFolders: readonly string[]): Promise<Setup> {
    return (this.setup ??= preferences().then((loaded) => this.load(loaded, workspaceFolders)));
  }

  private async load(preferences: Preferences, workspaceFolders: readonly string[]): Promise<Setup> {
    const project = await this.project;
    const targets = preferredTargets(preferences, project);
    const fleets = await formFleets(targets, (target) => this.parametersOf(target, project));
    const checker = new Checker({ url: this.uri, project, fleets, severities: preferences.rules });
    if (!this.isOnDisk) return { project, checker, files: NO_FILES, savedBytes: undefined };
    const savedBytes = await this.anywhere.read(this.uri).catch(unlessInputError);
    return { project, checker, files: this.nearbyFiles(project, workspaceFolders), savedBytes };
  }

  private nearbyFiles(project: Project | undefined, workspaceFolders: readonly string[]): FolderReader {
    const files = this.disk.within(foldersAround(this.uri, project, workspaceFolders));
    return { read: (url) => this.consult(url, files), list: (url) => files.list(url) };
  }

  private consult(url: string, files: FileReader): Promise<Uint8Array | undefined> {
    this.consulted.add(keyOf(url));
    return files.read(url);
  }

  private async findProject(): Promise<Project | undefined> {
    let tried = this.uri;
    const files: FileReader = { read: (url) => this.anywhere.read((tried = url)) };
    try {
      return await findProject(this.uri, files);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.faults.push(error instanceof FileError ? error.note : { url: tried, message: error.message });
      return undefined;
    }
  }

  private async parametersOf(
    { model }: Target,
    project: Project | undefined,
  ): Promise<ReadonlyMap<string, string>> {
    if (!project) return new Map();
    try {
      return (await readPhoneFiles(project.config, { files: this.anywhere, model })).values;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.faults.push({ url: project.url, message: `Its "config" is not used. ${error.message}` });
      return new Map();
    }
  }
}

/** The same for every spelling of a URL. Ignoring case costs at worst one needless check. */
function keyOf(url: string): string {
  return `${segmentsOf(url).join('/').toLowerCase()}/`;
}

function unlessInputError(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  return undefined;
}
