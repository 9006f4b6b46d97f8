import { findProject, PROJECT_FILE, type Project } from './project';
import { classify, type Classification, type Evidence, type Relations } from '../documents/classify';
import { examine, roughText, type Examination } from '../documents/examine';
import { foreignFolderIn, isPageName, nonMarkupNameOf, programLanguageOf } from '../documents/file-names';
import { glance, UNMARKED } from '../documents/glance';
import { findRelations, type RelatedFile } from '../documents/relations';
import { InputError, unlessRefused } from '../base/errors';
import { fileNameOf, pathBelow } from '../base/file-urls';
import type { FolderEntry, TreeScanner } from '../base/ports';
import { latin1Bytes } from '../markup/encoding';
import { projectEvidence } from './evidence';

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
  /** Examines every file, also where a glance settles it, for the sake of an exact reason. */
  readonly explainsAll?: boolean;
  /** Finds the project of a folder. Rejects with an `InputError` when that is broken. */
  readonly projectOf?: (folderUrl: string) => Promise<Project | undefined>;
  /** Hears of each folder, and each file that is expected to be a page, that cannot be read. */
  readonly onFailure?: (error: InputError) => void;
  /** Hears now and then how many files there are so far. */
  readonly onProgress?: (files: number) => void;
}

interface Place {
  readonly path: string;
  readonly url: string;
  readonly project: Project | undefined;
}

const MOST_FILES_WHEN_BOUNDED = 20_000;
const FILES_PER_PAUSE = 250;

const NO_RELATIONS: Relations = {};

/**
 * Classifies every file below a folder, apart from hidden entries and `node_modules`. It remembers what it has read,
 * so a second run reads only what has been forgotten.
 */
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
    const entries = new Map<string, Entry>();
    await this.walk({ path: '', url: this.folderUrl, project: undefined }, entries);
    const relationsByPath = await findRelations(entries);
    return [...entries.values()].map(({ path, url, project, examination, evidence }) => {
      const relations = relationsByPath.get(path);
      const classification = classify(examination, relations ? { ...evidence, ...relations } : evidence);
      return { path, url, project, classification, relations: relations ?? NO_RELATIONS };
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

  private async walk(folder: Place, entries: Map<string, Entry>): Promise<void> {
    const { isBounded = false, onProgress } = this.options;
    const { listing, project } = await this.open(folder);
    for (const { name, kind } of listing) {
      if (isPassedOver(name) || (isBounded && entries.size >= MOST_FILES_WHEN_BOUNDED)) continue;
      const path = folder.path + name;
      const url = folder.url + urlSegment(name);
      if (kind === 'file') {
        entries.set(path, this.entries.get(path) ?? this.read({ path, url, project }));
        if (entries.size % FILES_PER_PAUSE > 0) continue;
        onProgress?.(entries.size);
        await this.files.pause();
      } else if (
        projectEvidence(project, `${url}/`).choice !== 'excluded' &&
        !(isBounded && foreignFolderIn(`${path}/`))
      )
        await this.walk({ path: `${path}/`, url: `${url}/`, project }, entries);
    }
  }

  /** A folder that cannot be listed, or whose project file is broken, counts as empty. */
  private async open({ path, url, project }: Place) {
    const { projectOf = (folder) => unlessRefused(findProject(folder, this.files)), onFailure } =
      this.options;
    try {
      const listing =
        this.listings.get(path) ?? (await this.files.list(url)).sort((a, b) => (a.name < b.name ? -1 : 1));
      this.listings.set(path, listing);
      const startsProject = path === '' || listing.some(({ name }) => name === PROJECT_FILE);
      return { listing, project: startsProject ? await projectOf(url) : project };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onFailure?.(error);
      return { listing: [], project };
    }
  }

  private read(place: Place): Entry {
    const { namedAs, explainsAll = false, onFailure } = this.options;
    const entry = new Entry(place, this.files, namedAs);
    const failure = entry.look(explainsAll);
    // A huge data file that happens to be XML is no reason to fail.
    if (
      failure &&
      (entry.evidence.choice === 'listed' || (isPageName(place.path) && !foreignFolderIn(place.path)))
    )
      onFailure?.(failure);
    this.entries.set(place.path, entry);
    return entry;
  }
}

class Entry implements Place, RelatedFile {
  readonly path: string;
  readonly url: string;
  readonly project: Project | undefined;
  readonly evidence: Evidence;
  examination = UNMARKED;
  private isSettled = false;

  constructor(
    place: Place,
    private readonly files: TreeScanner,
    folderName: string | undefined,
  ) {
    ({ path: this.path, url: this.url, project: this.project } = place);
    const { choice, project } = projectEvidence(place.project, place.url);
    this.evidence = { path: place.path, folderName, choice, project };
  }

  /** Returns the reason when the file cannot be read. */
  look(isThorough: boolean): InputError | undefined {
    const { path, evidence } = this;
    const description = evidence.choice === 'listed' ? undefined : reasonNotToRead(evidence);
    try {
      if (description !== undefined) this.settle({ type: 'other', description });
      else {
        const undecoded = this.files.readLatin1(this.url) ?? '';
        const glanced = isThorough ? undefined : glance(undecoded, evidence);
        if (glanced) this.examination = glanced;
        else this.settle(examine(path, decoded(undecoded)));
      }
      return undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.settle({ type: 'other', description: `unreadable (${error.message.replace(/\.$/, '')})` });
      return error;
    }
  }

  examineFully(): void {
    if (!this.isSettled) this.look(true);
  }

  async text(): Promise<string> {
    const bytes = await unlessRefused(this.files.read(this.url));
    return bytes ? roughText(bytes) : '';
  }

  private settle(examination: Examination): void {
    this.examination = examination;
    this.isSettled = true;
  }
}

function decoded(latin1: string): string {
  return /[^\t-~]/.test(latin1) ? roughText(latin1Bytes(latin1)) : latin1;
}

function reasonNotToRead({ path, choice }: Evidence): string | undefined {
  if (choice === 'excluded') return choice;
  const folder = (programLanguageOf(path) ?? path.endsWith('.php')) && foreignFolderIn(path);
  return folder ? `a program in ${folder}/` : nonMarkupNameOf(path);
}

function isPassedOver(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

function urlSegment(name: string): string {
  return /^[\w.-]+$/.test(name) ? name : encodeURIComponent(name.replace(/\p{Surrogate}/gu, '\uFFFD'));
}
