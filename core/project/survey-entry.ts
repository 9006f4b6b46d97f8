import type { Evidence } from '../documents/classify';
import { examine, roughText, type Examination } from '../documents/examine';
import { foreignFolderIn, nonMarkupNameOf, programLanguageOf } from '../documents/file-names';
import { glance, UNMARKED, WEB_PAGE } from '../documents/glance';
import type { RelatedFile } from '../documents/relations';
import { InputError, unlessRefused } from '../base/errors';
import type { TreeScanner } from '../base/ports';
import { latin1Bytes } from '../markup/encoding';
import { projectEvidence } from './evidence';
import type { Project } from './project';

/** What the files of one folder share. */
export interface SurveyedFolder {
  /** From the top of the survey. It ends in `/`, unless it is empty. */
  readonly path: string;
  readonly url: string;
  readonly project: Project | undefined;
  readonly files: TreeScanner;
  /** The name of the survey's top folder, where that counts as evidence. */
  readonly namedAs: string | undefined;
}

/** A file of a survey. There may be a hundred thousand, so it holds little. */
export class Entry implements RelatedFile {
  readonly evidence: Evidence;
  examination = UNMARKED;

  constructor(
    readonly folder: SurveyedFolder,
    private readonly name: string,
  ) {
    const { choice, project } = folder.project ? projectEvidence(folder.project, this.url) : NO_PROJECT;
    this.evidence = { path: folder.path + name, folderName: folder.namedAs, choice, project };
  }

  get url(): string {
    return this.folder.url + urlSegment(this.name);
  }

  /** Returns the reason when the file cannot be read. */
  look(isThorough: boolean): InputError | undefined {
    try {
      this.examination = unreadExamination(this.evidence) ?? this.read(isThorough);
      return undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.examination = { type: 'other', description: `unreadable (${error.message.replace(/\.$/, '')})` };
      return error;
    }
  }

  examineFully(): void {
    if (this.examination === UNMARKED || this.examination === WEB_PAGE) this.look(true);
  }

  async text(): Promise<string> {
    const bytes = await unlessRefused(this.folder.files.read(this.url));
    return bytes ? roughText(bytes) : '';
  }

  private read(isThorough: boolean): Examination {
    const undecoded = this.folder.files.readLatin1(this.folder.url, this.name) ?? '';
    const glanced = isThorough ? undefined : glance(undecoded, this.evidence);
    if (glanced) return glanced;
    const isAscii = !/[^\t-~]/.test(undecoded);
    return examine(this.evidence.path, isAscii ? undecoded : roughText(latin1Bytes(undecoded)));
  }
}

const NO_PROJECT = projectEvidence(undefined, '');

/** For a file that its place or name settles. */
function unreadExamination({ path, choice }: Evidence): Examination | undefined {
  if (choice === 'listed') return undefined;
  const folder = (programLanguageOf(path) ?? path.endsWith('.php')) && foreignFolderIn(path);
  const description = choice ?? (folder ? `a program in ${folder}/` : nonMarkupNameOf(path));
  return description === undefined ? undefined : { type: 'other', description };
}

export function urlSegment(name: string): string {
  return /^[\w.-]+$/.test(name) ? name : encodeURIComponent(name.replace(/\p{Surrogate}/gu, '\uFFFD'));
}
