import { readDocument } from '../core/checks/documents';
import { kindOfFile } from '../core/checks/recognise';
import { pageRole, type Project } from '../core/config/project';
import { InputError } from '../core/errors';
import { decodeBytes } from '../core/markup/encoding';
import type { FileReader } from '../core/ports';
import { Checker, formFleets, type Fleet } from '../core/project/checker';
import { foldersAround } from '../core/project/folders';
import { fixBytes } from '../core/project/fix-file';
import { disk } from '../network/files';
import { EXIT, type ExitStatus } from './exit-status';
import { entriesOf, identify, readInput, type Input, type LocalInput, type WebInput } from './inputs';
import { readIfForPhones, type PhoneFile } from './lint-folder';
import { REPORTERS, resultsOf, summary, type Result } from './lint-report';
import type { PhoneOptions } from './options';
import type { Terminal } from './terminal';
import { Workspace } from './workspace';

export interface LintOptions extends PhoneOptions {
  readonly idle?: boolean;
  readonly fix?: boolean;
  readonly crawl?: boolean;
  readonly maxPages?: number;
  readonly format: keyof typeof REPORTERS;
}

export async function lint(
  args: readonly string[],
  options: LintOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  if (options.crawl) return (await import('./lint-crawl')).lintCrawl(args, options, terminal);
  if (options.maxPages !== undefined) throw new InputError('--max-pages has no use without --crawl.');
  const linter = new Linter(options, terminal);
  for (const argument of args) await linter.add(argument);
  const results = [...linter.resultsByUrl.values()].flat();
  REPORTERS[options.format](results, terminal);
  const files = linter.resultsByUrl.size;
  if (options.format === 'text' && files > 0) terminal.tell(summary(results, files));
  if (linter.status !== EXIT.fine) return linter.status;
  return results.some(({ severity }) => severity === 'error') ? EXIT.failed : EXIT.fine;
}

class Linter {
  readonly resultsByUrl = new Map<string, Result[]>();
  /** How reading the inputs went, whatever was found in them. */
  status: ExitStatus = EXIT.fine;

  private readonly workspace: Workspace;
  private readonly folders: string[];
  private readonly fleetsByProject = new Map<string | undefined, Promise<Fleet[]>>();

  constructor(
    private readonly options: LintOptions,
    private readonly terminal: Terminal,
  ) {
    this.workspace = new Workspace(options, terminal);
    this.folders = [terminal.urlOf('.')];
  }

  async add(argument: string): Promise<void> {
    await this.attempt(async () => {
      const input = await identify(argument, this.terminal);
      const project = await this.workspace.projectOf(input);
      // Wrong options are reported even when there turns out to be nothing to check.
      await this.fleetsOf(project);
      if (input.kind === 'folder') this.folders.push(input.url);
      if (input.kind === 'url') await this.addUrl(input, project);
      else if (input.kind === 'file') await this.addNamedFile(input, project);
      else if ((await this.addFolder(input)) === 0)
        this.terminal.warn(`No pages were found in "${input.name}".`);
    });
  }

  /** One unreadable input does not keep the others from being checked. */
  private async attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.terminal.error(error);
      this.status = EXIT.unusable;
    }
  }

  private async addUrl(input: WebInput, project: Project | undefined): Promise<void> {
    if (this.options.fix) this.terminal.warn(`${input.name} is only checked: --fix changes local files.`);
    const { Site } = await import('./site');
    const setup = await this.workspace.setUp(this.workspace.targets(project)[0], project);
    const site = new Site(setup, await this.workspace.certificates(project), this.terminal);
    const { url, body, failure } = await site.page(input.url);
    if (failure !== undefined) {
      this.terminal.error(`${input.name} answered ${failure}.`);
      if (this.status === EXIT.fine) this.status = EXIT.failed;
    }
    // The phone shows the body of an error response as a page, if there is one.
    if (failure !== undefined && body.length === 0) return;
    const fileName = new URL(url).pathname;
    const kind = kindOfFile(fileName, decodeBytes(body).text);
    // Template code that reaches the phone was never run, so it is a mistake in a page.
    const document = readDocument(body, kind === 'template' ? 'page' : kind, { fileName });
    const checker = await this.checkerOf({ ...input, url }, project);
    const findings = await checker.check(document, site.imagesOf(document, url));
    this.resultsByUrl.set(input.url, resultsOf(input, document.text, findings));
  }

  private async addNamedFile(input: LocalInput, project: Project | undefined): Promise<void> {
    const bytes = await readInput(input);
    await this.addFile(input, { bytes, kind: kindOfFile(input.path, decodeBytes(bytes).text) }, project);
  }

  /** Returns how many phone files it found. */
  private async addFolder(folder: LocalInput): Promise<number> {
    const project = await this.workspace.projectOf(folder);
    let found = 0;
    for (const entry of await entriesOf(folder)) {
      if (project && pageRole(project, entry.url) === 'excluded') continue;
      await this.attempt(async () => {
        found +=
          entry.kind === 'folder' ? await this.addFolder(entry) : await this.addIfForPhones(entry, project);
      });
    }
    return found;
  }

  private async addIfForPhones(input: LocalInput, project: Project | undefined): Promise<number> {
    const file = await readIfForPhones(input, project);
    if (file) await this.addFile(input, file, project);
    return file ? 1 : 0;
  }

  private async addFile(input: LocalInput, file: PhoneFile, project: Project | undefined): Promise<void> {
    const fixed = this.options.fix ? await this.fix(input, file, project) : undefined;
    await this.check(input, { ...file, bytes: fixed ?? file.bytes }, project);
  }

  /** Returns the new content, if the file has changed. */
  private async fix(
    input: LocalInput,
    file: PhoneFile,
    project: Project | undefined,
  ): Promise<Uint8Array | undefined> {
    const checker = await this.checkerOf(input, project);
    const check = (text: string) =>
      checker.checkText(readDocument(text, file.kind, { fileName: input.path }));
    try {
      const fixed = fixBytes(file.bytes, check);
      if (!fixed) return undefined;
      await disk.write(input.url, fixed);
      this.terminal.tell(`Fixed ${input.name}.`);
      return fixed;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.terminal.error(`${input.name} is left as it was. ${error.message}`);
      if (this.status === EXIT.fine) this.status = EXIT.failed;
      return undefined;
    }
  }

  private async check(
    input: LocalInput,
    { bytes, kind }: PhoneFile,
    project: Project | undefined,
  ): Promise<void> {
    const document = readDocument(bytes, kind, { fileName: new URL(input.url).pathname });
    const checker = await this.checkerOf(input, project);
    const findings = await checker.check(document, this.filesAround(input, project));
    this.resultsByUrl.set(input.url, resultsOf(input, document.text, findings));
  }

  /** The working directory and the named folders play the part of the editor's workspace folders. */
  private filesAround({ url }: LocalInput, project: Project | undefined): FileReader {
    return disk.within(foldersAround(url, project, this.folders));
  }

  private async checkerOf({ url }: Input, project: Project | undefined): Promise<Checker> {
    return new Checker({ url, project, fleets: await this.fleetsOf(project), idle: this.options.idle });
  }

  private fleetsOf(project: Project | undefined): Promise<Fleet[]> {
    const { workspace } = this;
    const fleets =
      this.fleetsByProject.get(project?.url) ??
      formFleets(
        workspace.targets(project),
        async (target) => (await workspace.setUp(target, project)).parameters,
      );
    this.fleetsByProject.set(project?.url, fleets);
    return fleets;
  }
}
