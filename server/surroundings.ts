import { checkProjectFile } from '../core/project/check-project';
import type { JsonProblem } from '../core/project/json-reader';
import { readPhoneFiles } from '../core/config/phone-files';
import { findProject, type Project } from '../core/project/project';
import { InputError, messageOf } from '../core/base/errors';
import type { Target } from '../core/facts/target';
import { segmentsOf } from '../core/base/file-urls';
import { decodeBytes } from '../core/markup/encoding';
import type { Disk, FileReader, FolderReader } from '../core/base/ports';
import { Checker, formFleets } from '../core/checks/files/checker';
import { foldersAround } from '../core/project/folders';
import { preferredTargets, type Preferences } from '../core/checks/files/preferences';
import { TypingCache } from '../core/checks/files/typing-cache';

/** What checking a document takes, besides its text. */
export interface Setup {
  readonly project: Project | undefined;
  readonly checker: Checker;
  /** Kept inside the document's project, its workspace folder and its own folder. */
  readonly files: FolderReader;
  /** Only these show a wrong encoding, which the editor has already smoothed over. */
  readonly savedBytes: Uint8Array | undefined;
}

export interface ProjectReport {
  readonly url: string;
  readonly text: string;
  readonly problems: readonly JsonProblem[];
}

const NO_FILES: FolderReader = { read: () => Promise.resolve(undefined), list: () => Promise.resolve([]) };

/** The files around one open document. It notes each one that it reads or lists, to tell which changes matter. */
export class Surroundings {
  /** Undefined also when the project file is broken. */
  readonly project: Promise<Project | undefined>;
  readonly cache = new TypingCache(Date);

  private readonly isOnDisk: boolean;
  private readonly consulted = new Set<string>();
  private readonly listed = new Set<string>();
  private readonly anywhere: FileReader;
  private projectUrl: string | undefined;
  private report: Promise<ProjectReport | undefined> | undefined;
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
    const parent = changed.replace(/[^/]*\/$/, '');
    return (
      this.listed.has(parent) || [...this.consulted, ...this.listed].some((key) => key.startsWith(changed))
    );
  }

  /** Done once, and only for a document that has turned out to be for phones. */
  setUp(preferences: () => Promise<Preferences>, workspaceFolders: readonly string[]): Promise<Setup> {
    return (this.setup ??= preferences().then((loaded) => this.load(loaded, workspaceFolders)));
  }

  /** On the project file, whether or not it can be used. */
  projectReport(): Promise<ProjectReport | undefined> {
    return (this.report ??= this.project.then(() => this.checkProject(this.projectUrl)));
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
    const files = this.cache.through(this.disk.within(foldersAround(this.uri, project, workspaceFolders)));
    const list = (url: string) => {
      this.listed.add(keyOf(url));
      return files.list(url);
    };
    return { read: (url) => this.consult(url, files), list };
  }

  private consult(url: string, files: FileReader): Promise<Uint8Array | undefined> {
    this.consulted.add(keyOf(url));
    return files.read(url);
  }

  private async findProject(): Promise<Project | undefined> {
    const read = async (url: string) => {
      this.projectUrl = url;
      const bytes = await this.anywhere.read(url);
      if (!bytes) this.projectUrl = undefined;
      return bytes;
    };
    return findProject(this.uri, { read }).catch(unlessInputError);
  }

  private async checkProject(url: string | undefined): Promise<ProjectReport | undefined> {
    if (url === undefined) return undefined;
    try {
      const { text } = decodeBytes((await this.anywhere.read(url)) ?? new Uint8Array());
      return { url, text, problems: await checkProjectFile(text, url, this.anywhere) };
    } catch (error) {
      return {
        url,
        text: '',
        problems: [{ start: 0, end: 0, severity: 'error', message: messageOf(error) }],
      };
    }
  }

  /** The defaults stand in for a configuration that cannot be used, and the project's report says why. */
  private async parametersOf(
    { model }: Target,
    project: Project | undefined,
  ): Promise<ReadonlyMap<string, string>> {
    const reading = readPhoneFiles(project?.config ?? [], { files: this.anywhere, model });
    return (await reading.catch(unlessInputError))?.values ?? new Map();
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
