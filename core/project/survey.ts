import { findProject, PROJECT_FILE, type Project } from './project';
import { classify, type Classification, type Relations } from '../documents/classify';
import { foreignFolderIn, isPageName } from '../documents/file-names';
import { findRelations } from '../documents/relations';
import { InputError, unlessRefused } from '../base/errors';
import { fileNameOf, pathBelow } from '../base/file-urls';
import type { FolderEntry, TreeScanner } from '../base/ports';
import { projectEvidence } from './evidence';
import { Entry, urlSegment, type SurveyedFolder } from './survey-entry';

export interface SurveyedFile {
  /** From the surveyed folder, with `/`. */
  readonly path: string;
  readonly url: string;
  readonly project: Project | undefined;
  readonly classification: Classification;
  readonly relations: Relations;
}

export interface SurveyOptions {
  /** The name of the surveyed folder, where that counts as evidence. */
  readonly namedAs?: string;
  /** For learning about a single file: leaves out libraries, manuals, and the rest of a very large tree. */
  readonly isBounded?: boolean;
  /** Keeps what it has read, so that a second run reads only what has been forgotten. */
  readonly remembers?: boolean;
  /** Examines every file, also where a glance settles it, for the sake of an exact reason. */
  readonly explainsAll?: boolean;
  /** Finds the project of a folder. Rejects with an `InputError` when that is broken. */
  readonly projectOf?: (folderUrl: string) => Promise<Project | undefined>;
  /** Hears of each folder, and each file that is expected to be a page, that cannot be read. */
  readonly onFailure?: (error: InputError) => void;
  /** Hears now and then how many files there are so far. */
  readonly onProgress?: (files: number) => void;
}

type Place = Pick<SurveyedFolder, 'path' | 'url' | 'project'>;

const MOST_FILES_WHEN_BOUNDED = 20_000;
const FILES_PER_PAUSE = 250;

const NO_RELATIONS: Relations = {};

/** Classifies every file below a folder, apart from hidden entries and `node_modules`. */
export class Survey {
  private readonly listings = new Map<string, readonly FolderEntry[]>();
  private readonly entries = new Map<string, Entry>();

  /** `folderUrl` ends in `/`. */
  constructor(
    private readonly folderUrl: string,
    private readonly files: TreeScanner,
    private readonly options: SurveyOptions = {},
  ) {}

  /** In the order of their paths. */
  async run(): Promise<SurveyedFile[]> {
    const files: SurveyedFile[] = [];
    await this.each((file) => files.push(file));
    return files;
  }

  /** Like `run`, for a caller that keeps few of the files. */
  async each(use: (file: SurveyedFile) => void): Promise<void> {
    const entries = new Map<string, Entry>();
    await this.walk({ path: '', url: this.folderUrl, project: undefined }, entries);
    const relationsByPath = await findRelations(entries);
    entries.forEach(({ url, folder: { project }, examination, evidence }, path) => {
      const relations = relationsByPath.get(path);
      const classification = classify(examination, relations ? { ...evidence, ...relations } : evidence);
      use({ path, url, project, classification, relations: relations ?? NO_RELATIONS });
    });
  }

  covers(url: string): boolean {
    return pathBelow(this.folderUrl, url)?.split('/').some(isPassedOver) === false;
  }

  /** For a file or folder that was created, changed or deleted. */
  forget(url: string): void {
    const path = pathBelow(this.folderUrl, url) ?? '';
    if (fileNameOf(url) === PROJECT_FILE) this.entries.clear();
    for (const known of [this.listings, this.entries]) {
      for (const key of known.keys()) {
        const isAbove = known === this.listings && path.startsWith(key);
        if (isAbove || key === path || key.startsWith(`${path}/`)) known.delete(key);
      }
    }
  }

  private async walk(place: Place, entries: Map<string, Entry>): Promise<void> {
    const { isBounded = false, namedAs, onProgress } = this.options;
    const { listing, project } = await this.open(place);
    const folder = { path: place.path, url: place.url, project, files: this.files, namedAs };
    for (const { name, kind } of listing) {
      if (isPassedOver(name) || (isBounded && entries.size >= MOST_FILES_WHEN_BOUNDED)) continue;
      if (kind === 'file') {
        this.add(folder, name, entries);
        if (entries.size % FILES_PER_PAUSE > 0) continue;
        onProgress?.(entries.size);
        await this.files.pause();
      } else {
        const below = { path: `${folder.path}${name}/`, url: `${folder.url}${urlSegment(name)}/`, project };
        const isExcluded = projectEvidence(project, below.url).choice === 'excluded';
        if (!isExcluded && !(isBounded && foreignFolderIn(below.path))) await this.walk(below, entries);
      }
    }
  }

  /** A folder that cannot be listed, or whose project file is broken, counts as empty. */
  private async open({ path, url, project }: Place) {
    const { projectOf = (folder) => unlessRefused(findProject(folder, this.files)), onFailure } =
      this.options;
    try {
      const listing =
        this.listings.get(path) ?? (await this.files.list(url)).sort((a, b) => (a.name < b.name ? -1 : 1));
      if (this.options.remembers) this.listings.set(path, listing);
      const startsProject = path === '' || listing.some(({ name }) => name === PROJECT_FILE);
      return { listing, project: startsProject ? await projectOf(url) : project };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onFailure?.(error);
      return { listing: [], project };
    }
  }

  private add(folder: SurveyedFolder, name: string, entries: Map<string, Entry>): void {
    const { explainsAll = false, remembers, onFailure } = this.options;
    const known = remembers ? this.entries.get(folder.path + name) : undefined;
    const entry = known ?? new Entry(folder, name);
    const { path, choice } = entry.evidence;
    const failure = known ? undefined : entry.look(explainsAll);
    // A huge data file that happens to be XML is no reason to fail.
    if (failure && (choice === 'listed' || (isPageName(path) && !foreignFolderIn(path))))
      onFailure?.(failure);
    if (remembers) this.entries.set(path, entry);
    entries.set(path, entry);
  }
}

function isPassedOver(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}
