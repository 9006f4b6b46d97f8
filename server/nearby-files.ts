import {
  InputError,
  messageOf,
  segmentsOf,
  type Disk,
  type FileReader,
  type FolderReader,
} from '../core/base';
import { Checker, groupModels, preferredTargets, RULES, TypingCache, type Preferences } from '../core/checks';
import { readPhoneFiles } from '../core/config';
import type { Target } from '../core/facts';
import { decodeBytes } from '../core/markup';
import {
  checkProjectFile,
  findProject,
  foldersAround,
  type JsonProblem,
  type Project,
} from '../core/project';

/** What checking a document takes, besides its text. */
export interface CheckSetup {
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
export class NearbyFiles {
  /** Undefined also when the project file is broken. */
  readonly project: Promise<Project | undefined>;
  readonly cache = new TypingCache(Date);

  private readonly isOnDisk: boolean;
  private readonly consulted = new Set<string>();
  private readonly listed = new Set<string>();
  private readonly anywhere: FileReader;
  private projectUrl: string | undefined;
  private report: Promise<ProjectReport | undefined> | undefined;
  private setup: Promise<CheckSetup> | undefined;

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
  setUp(preferences: () => Promise<Preferences>, workspaceFolders: readonly string[]): Promise<CheckSetup> {
    return (this.setup ??= preferences().then((loaded) => this.load(loaded, workspaceFolders)));
  }

  /** On the project file, whether or not it can be used. */
  projectReport(): Promise<ProjectReport | undefined> {
    return (this.report ??= this.project.then(() => this.checkProject(this.projectUrl)));
  }

  private async load(preferences: Preferences, workspaceFolders: readonly string[]): Promise<CheckSetup> {
    const project = await this.project;
    const targets = preferredTargets(preferences, project);
    const modelGroups = await groupModels(targets, (target) => this.parametersOf(target, project));
    const checker = new Checker({ url: this.uri, project, modelGroups, severities: preferences.rules });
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
      return { url, text, problems: await checkProjectFile(text, url, this.anywhere, RULES) };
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
    target: Target,
    project: Project | undefined,
  ): Promise<ReadonlyMap<string, string>> {
    const reading = readPhoneFiles(project?.config ?? [], { files: this.anywhere, ...target });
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
