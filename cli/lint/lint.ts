import { counted, InputError, type FileReader } from '../../core/base';
import { type Checker, fixBytes, RunCache } from '../../core/checks';
import { describeCounts } from '../../core/crawl';
import {
  documentReaderFor,
  examine,
  kindOfOutput,
  readDocument,
  roughText,
  type PhoneDocument,
} from '../../core/documents';
import { foldersAround, type Project } from '../../core/project';
import { disk } from '../../network/files';
import { Checkers } from '../../network/setup/checkers';
import { RunSettings, type PhoneFlags } from '../../network/setup/run-settings';
import { EXIT, type ExitStatus } from '../exit-status';
import { identifyAll, type Input, type WebInput } from '../inputs';
import type { Terminal } from '../terminal';
import { FileChooser, type ChosenFile } from './file-chooser';
import { FindingPrinter, type ReportFormat } from './report';
import { resultsOf } from './results';

export interface LintOptions extends PhoneFlags {
  readonly idle?: boolean;
  readonly fix?: boolean;
  readonly dryRun?: boolean;
  readonly verbose?: boolean;
  readonly crawl?: boolean;
  readonly forms?: boolean;
  readonly maxPages?: number;
  readonly format: ReportFormat;
}

export async function lint(
  args: readonly string[],
  options: LintOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  if (options.dryRun && !options.fix) throw new InputError('--dry-run has no use without --fix.');
  if (options.dryRun && options.format !== 'text')
    throw new InputError('--dry-run prints a diff, so it takes no --format.');
  if (options.crawl) return (await import('./crawl')).lintCrawl(args, options, terminal);
  if (options.maxPages !== undefined) throw new InputError('--max-pages has no use without --crawl.');
  if (options.forms) throw new InputError('--forms has no use without --crawl.');
  const linter = new Linter(options, terminal);
  for (const argument of args) await linter.add(argument);
  return linter.finish();
}

class Linter {
  /** How reading the inputs went, whatever was found in them. */
  private status: ExitStatus = EXIT.fine;
  private checked = 0;
  private changed = 0;
  private leftUnfixed = 0;

  private readonly settings: RunSettings;
  private readonly chooser: FileChooser;
  private readonly printer: FindingPrinter;
  private readonly cache = new RunCache();
  private readonly fetched = new Set<string>();
  private readonly checkers: Checkers;

  constructor(
    private readonly options: LintOptions,
    private readonly terminal: Terminal,
  ) {
    this.settings = new RunSettings(options, terminal);
    this.checkers = new Checkers(this.settings, options.idle);
    this.chooser = new FileChooser(this.settings, terminal, options.verbose ?? false, (error) => {
      this.fail(error, EXIT.unusable);
    });
    // A dry run keeps stdout for its diff.
    this.printer = new FindingPrinter(options.dryRun ? undefined : options.format, terminal);
  }

  async add(argument: string): Promise<void> {
    await this.attempt(async () => {
      for (const input of await identifyAll(argument, this.terminal))
        await this.attempt(() => this.addInput(input));
    });
  }

  finish(): ExitStatus {
    this.printer.end();
    if (this.options.verbose) this.chooser.explainSkipped();
    const hasLooked = this.checked + this.chooser.skippedCount > 0;
    if (this.options.format === 'text' && hasLooked) this.terminal.tell(this.summary());
    if (this.status !== EXIT.fine) return this.status;
    return this.printer.severities.has('error') ? EXIT.failed : EXIT.fine;
  }

  /** `Checked 3 files: 1 error, 2 warnings. Skipped 40 files; --verbose says why.` */
  private summary(): string {
    const { checked, leftUnfixed, options } = this;
    const skipped = this.chooser.skippedCount;
    const sentences = [
      checked > 0
        ? `Checked ${counted(checked, 'file')}: ${describeCounts(this.printer.severities)}.`
        : 'Checked no files.',
      skipped > 0 && `Skipped ${counted(skipped, 'file')}${options.verbose ? '' : '; --verbose says why'}.`,
      options.dryRun && `--fix would change ${counted(this.changed, 'file')}.`,
      leftUnfixed > 0 &&
        `--fix leaves ${counted(leftUnfixed, 'file')} alone that may not be for phones: list such a file under "pages" in microbrowser.json if it is.`,
    ];
    return sentences.filter(Boolean).join(' ');
  }

  /** One unreadable input does not keep the others from being checked. */
  private async attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fail(error, EXIT.unusable);
    }
  }

  private fail(error: unknown, status: ExitStatus): void {
    this.terminal.error(error);
    if (status > this.status) this.status = status;
  }

  private async addInput(input: Input): Promise<void> {
    const project = await this.settings.projectOf(input);
    // Wrong options are reported even when there turns out to be nothing to check.
    await this.checkers.modelGroupsOf(project);
    if (input.kind === 'url') return this.addUrl(input, project);
    const files = await this.chooser.choose(input, project);
    for (const [index, file] of files.entries()) {
      if (files.length > 1) this.terminal.progress(`Checking ${index + 1} of ${files.length} files…`);
      await this.attempt(() => this.addFile(file));
    }
    this.terminal.progress('');
  }

  private async addUrl(input: WebInput, project: Project | undefined): Promise<void> {
    if (this.fetched.has(input.url)) return;
    this.fetched.add(input.url);
    if (this.options.fix) this.terminal.warn(`${input.name} is only checked: --fix changes local files.`);
    const site = await (await import('./site')).Site.open(this.settings, project);
    const { url, body, headers, failure, isUriList, isCompressed } = await site.page(input.url);
    if (failure !== undefined) this.fail(`${input.name} answered ${failure}.`, EXIT.failed);
    // The phone shows the body of an error response as a page, if there is one.
    if (failure !== undefined && body.length === 0) return;
    const [fileName, text] = [new URL(url).pathname, roughText(body)];
    const { type, description } = examine(fileName, text);
    if (type === 'binary' && !isCompressed) {
      this.chooser.refuse(input, `it is ${description}`, 'Give the address of a page that shows it.');
      return;
    }
    const document = readDocument(
      body,
      isUriList || type === 'uri-list' ? 'uri-list' : kindOfOutput(fileName, text),
      { fileName },
    );
    await this.check(
      input,
      document,
      await this.checkers.checkerOf(url, project, headers),
      site.imagesOf(document, url),
    );
  }

  private async addFile(file: ChosenFile): Promise<void> {
    const { input, project, kind } = file;
    // What comes through a pipe has no folder in which its links could be looked up.
    const checker = await this.checkers.checkerOf(input.piped ? undefined : input.url, project);
    const original = await this.chooser.read(input);
    const fixed =
      this.options.fix && kind !== 'program' ? await this.fix(file, original, checker) : undefined;
    const read = await documentReaderFor(roughText(original), kind, { fileName: input.path });
    const document = read(fixed ?? original, kind);
    if (document.kind === 'program' && document.program.outputs.length === 0) {
      this.chooser.takeBack(file);
      return;
    }
    const folders = foldersAround(input.url, project, this.chooser.folders);
    await this.check(input, document, checker, this.cache.through(disk.within(folders), folders.join()));
  }

  /** Returns the new content, if the file has changed. */
  private async fix(
    { input, kind, fixKind }: ChosenFile,
    bytes: Uint8Array,
    checker: Checker,
  ): Promise<Uint8Array | undefined> {
    const check = (text: string) =>
      checker.checkText(readDocument(text, fixKind ?? kind, { fileName: input.path }));
    if (!fixKind) {
      if (check(roughText(bytes)).some(({ fixes: [best] }) => best && !best.isGuess)) this.leftUnfixed++;
      return undefined;
    }
    try {
      const fixed = fixBytes(bytes, check);
      if (!fixed) return undefined;
      this.changed++;
      if (this.options.dryRun) (await import('./diff')).printDiff(input.name, bytes, fixed, this.terminal);
      else if (input.piped) this.terminal.warn(`${input.name} is only checked: --fix changes local files.`);
      else {
        await disk.write(input.url, fixed);
        this.cache.forget();
        this.terminal.tell(`Fixed ${input.name}.`);
        return fixed;
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fail(`${input.name} is left as it was. ${error.message}`, EXIT.failed);
    }
    return undefined;
  }

  private async check(
    input: Input,
    document: PhoneDocument,
    checker: Checker,
    files: FileReader,
  ): Promise<void> {
    const findings = await checker.check(document, files);
    this.checked++;
    await this.printer.add(resultsOf(input, document.text, findings));
  }
}
