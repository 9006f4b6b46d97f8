import path from 'node:path';
import { folderAbove, folderOf, InputError, pathBelow } from '../../core/base';
import {
  classify,
  examine,
  nonMarkupNameOf,
  roughText,
  type Classification,
  type DocumentKind,
  type Relations,
} from '../../core/documents';
import {
  Neighbourhoods,
  projectEvidence,
  rootOf,
  Survey,
  type Project,
  type SurveyedFile,
} from '../../core/project';
import { disk } from '../../network/files';
import type { RunSettings } from '../../network/setup/run-settings';
import { inputBelow, readInput, type Input, type LocalInput } from '../inputs';
import { withoutInlining } from '../short-run';
import type { Terminal } from '../terminal';

export interface ChosenFile extends Pick<Classification, 'description' | 'fixKind' | 'isExpected'> {
  readonly input: LocalInput;
  readonly project: Project | undefined;
  readonly kind: DocumentKind;
}

const RUN_IT = 'Check what it prints: lint the URL that runs it, or pipe its output to "lint -".';

/** Decides which of the files and folders that a user has named are checked, and remembers why the others are not. */
export class FileChooser {
  /** The working directory and the named folders play the part of the editor's settings folders. */
  readonly folders: string[];

  private readonly chosen = new Set<string>();
  private readonly skipped: [key: string, line: string][] = [];
  private inputs = 0;
  private readonly scanner = disk.scanner();
  private readonly neighbourhoods = new Neighbourhoods(this.scanner);

  constructor(
    private readonly settings: RunSettings,
    private readonly terminal: Terminal,
    private readonly explainsAll: boolean,
    private readonly onFailure: (error: InputError) => void,
  ) {
    this.folders = [terminal.folderUrl];
  }

  get skippedCount(): number {
    return this.neverChosen().length;
  }

  explainSkipped(): void {
    for (const [, line] of this.neverChosen()) this.terminal.tell(line);
  }

  /** Gives each file once, however often it is named. */
  async choose(input: LocalInput, project: Project | undefined): Promise<ChosenFile[]> {
    this.inputs++;
    const files = input.kind === 'folder' ? await this.inFolder(input) : await this.named(input, project);
    return files.filter((file) => {
      const key = keyOf(file.input);
      return !this.chosen.has(key) && this.chosen.add(key);
    });
  }

  /** Like `readInput`, and much quicker over many files. */
  async read(input: LocalInput): Promise<Uint8Array> {
    return input.piped ?? (await this.scanner.read(input.url)) ?? readInput(input);
  }

  /** For a program that has turned out to write nothing that we can check. */
  takeBack({ input, description, isExpected }: ChosenFile): void {
    const reason = `it is ${description}, and no markup for these phones could be read from its strings`;
    this.chosen.delete(keyOf(input));
    if (isExpected) this.refuse(input, reason, RUN_IT);
    else this.skip(keyOf(input), input.name, reason);
  }

  /** For what the user will expect to be checked. */
  refuse(input: Input, reason: string, advice: string): void {
    this.terminal.warn(`${input.name} is not checked: ${reason}. ${advice}`);
    this.skip(keyOf(input), input.name, reason);
  }

  private skip(key: string, name: string, reason: string): void {
    this.skipped.push([key, this.explainsAll ? `Skipped ${name}: ${reason}.` : '']);
  }

  /** Only where several inputs were named can a file have come twice. */
  private neverChosen(): readonly [key: string, line: string][] {
    if (this.inputs < 2) return this.skipped;
    return [...new Map(this.skipped)].filter(([key]) => !this.chosen.has(key));
  }

  private async inFolder(folder: LocalInput): Promise<ChosenFile[]> {
    this.folders.push(folder.url);
    const survey = new Survey(folder.url, this.scanner, {
      namedAs: folder.url === this.terminal.folderUrl ? '' : path.basename(folder.path),
      projectOf: (url) => this.settings.projectAround(url),
      explainsAll: this.explainsAll,
      onFailure: this.onFailure,
      onProgress: (count) => {
        this.terminal.progress(`Looking at ${count} files…`);
      },
    });
    const prefix = keyOf(folder).replace(/\/?$/, '/');
    const files: ChosenFile[] = [];
    const sortOut = ({ path: below, project, classification }: SurveyedFile): void => {
      const { kind, fixKind, isExpected, reason } = classification;
      if (kind)
        files.push({
          input: inputBelow(folder, below),
          project,
          kind,
          description: classification.description,
          fixKind,
          isExpected,
        });
      else if (isExpected) this.refuse(inputBelow(folder, below), reason, adviceFor(classification));
      else this.skip(prefix + below, this.explainsAll ? inputBelow(folder, below).name : below, reason);
    };
    await withoutInlining(() => survey.each(sortOut));
    if (files.length === 0) this.terminal.warn(`No pages were found in "${folder.name}".`);
    return files;
  }

  private async named(input: LocalInput, project: Project | undefined): Promise<ChosenFile[]> {
    const bytes = await readInput(input).catch((error: unknown) => {
      // A large archive among the files that a shell has named is no failure.
      if (error instanceof InputError && nonMarkupNameOf(input.path)) return Uint8Array.of(0, 0);
      throw error;
    });
    const examination = examine(input.path, roughText(bytes));
    const mayBeIncluded = examination.type === 'page' && !examination.isWholePage && !input.piped;
    const root = rootOf(input.url, project, this.folders);
    const { choice } = projectEvidence(project, input.url);
    const classification = classify(examination, {
      ...(mayBeIncluded && (await this.relationsOf(input, root))),
      path: pathBelow(root, input.url) ?? input.name,
      choice: choice === 'listed' ? choice : 'named',
    });
    const { kind, fixKind, reason } = classification;
    // The project's `exclude` keeps a file from being changed, even where a shell has named it.
    if (kind)
      return [
        {
          input,
          project,
          kind,
          description: classification.description,
          isExpected: true,
          fixKind: choice === 'excluded' ? undefined : fixKind,
        },
      ];
    this.refuse(input, reason, adviceFor(classification));
    return [];
  }

  /** A file that includes this one lies in its folder, or else most likely below the folder above. */
  private relationsOf({ url }: LocalInput, root: string): Promise<Relations> {
    const above = folderAbove(folderOf(url));
    const folder = above !== undefined && pathBelow(root, above) !== undefined ? above : folderOf(url);
    return this.neighbourhoods.relationsOf(url, folder);
  }
}

/** With `/` on every system, as in the paths of a survey. */
function keyOf(input: Input): string {
  return input.kind === 'url' ? input.url : input.path.replaceAll(path.sep, '/');
}

function adviceFor({ type }: Classification): string {
  if (type === 'program' || type === 'template') return RUN_IT;
  if (type === 'config') return 'Lint a file that it has generated.';
  return 'Name a page, template, push, URI list, configuration file or scenario.';
}
