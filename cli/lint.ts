import { checkDocument } from '../core/checks/check';
import { readDocument } from '../core/checks/documents';
import type { Finding } from '../core/checks/finding';
import { isForeign, recognise } from '../core/checks/recognise';
import { pageRole, type Project } from '../core/config/project';
import { Settings } from '../core/config/settings';
import { InputError } from '../core/errors';
import type { Target } from '../core/facts/target';
import { decodeBytes } from '../core/markup/encoding';
import { EXIT, type ExitStatus } from './exit-status';
import { anyFile, entriesOf, identify, type Input, type LocalInput, type WebInput } from './inputs';
import { REPORTERS, resultsOf, summary, type Result } from './lint-report';
import type { PhoneOptions } from './options';
import type { Terminal } from './terminal';
import { Workspace, type PhoneSetup } from './workspace';

export interface LintOptions extends PhoneOptions {
  readonly idle?: boolean;
  readonly format: keyof typeof REPORTERS;
}

const PAGE_EXTENSION = /\.x?html?$/i;

/** Models that have the same configuration. A master file can give each model its own. */
interface Fleet {
  readonly setup: PhoneSetup;
  readonly targets: Target[];
}

export async function lint(
  args: readonly string[],
  options: LintOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const linter = new Linter(options, terminal);
  for (const argument of args) await linter.add(argument);
  const results = [...linter.resultsByUrl.values()].flat();
  REPORTERS[options.format](results, terminal);
  const pages = linter.resultsByUrl.size;
  if (options.format === 'text' && pages > 0) terminal.tell(summary(results, pages));
  if (linter.status !== EXIT.fine) return linter.status;
  return results.some(({ severity }) => severity === 'error') ? EXIT.failed : EXIT.fine;
}

class Linter {
  readonly resultsByUrl = new Map<string, Result[]>();
  /** How reading the inputs went, whatever was found in them. */
  status: ExitStatus = EXIT.fine;

  private readonly workspace: Workspace;
  private readonly fleetsByProject = new Map<string | undefined, Promise<Fleet[]>>();

  constructor(
    private readonly options: LintOptions,
    private readonly terminal: Terminal,
  ) {
    this.workspace = new Workspace(options, terminal);
  }

  async add(argument: string): Promise<void> {
    await this.attempt(async () => {
      const input = await identify(argument, this.terminal);
      const project = await this.workspace.projectOf(input);
      const fleets = await this.fleetsOf(project);
      if (input.kind === 'url') await this.addUrl(input, project, fleets);
      else if (input.kind === 'file') this.check(input, await read(input), project, fleets);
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

  private async addUrl(
    input: WebInput,
    project: Project | undefined,
    fleets: readonly Fleet[],
  ): Promise<void> {
    const { fetchPage } = await import('./fetch-page');
    const setup = await this.workspace.setUp(this.workspace.targets(project)[0], project);
    const { body, failure } = await fetchPage(input, setup);
    if (failure !== undefined) {
      this.terminal.error(`${input.name} answered ${failure}.`);
      if (this.status === EXIT.fine) this.status = EXIT.failed;
    }
    // The phone shows the body of an error response as a page, if there is one.
    if (failure === undefined || body.length > 0) this.check(input, body, project, fleets);
  }

  /** Returns how many pages it found. */
  private async addFolder(folder: LocalInput): Promise<number> {
    const project = await this.workspace.projectOf(folder);
    let pages = 0;
    for (const entry of await entriesOf(folder)) {
      if (project && pageRole(project, entry.url) === 'excluded') continue;
      await this.attempt(async () => {
        pages += entry.kind === 'folder' ? await this.addFolder(entry) : await this.addIfPage(entry, project);
      });
    }
    return pages;
  }

  private async addIfPage(file: LocalInput, project: Project | undefined): Promise<number> {
    const isListed = project !== undefined && pageRole(project, file.url) !== undefined;
    if (!isListed && !PAGE_EXTENSION.test(file.path)) return 0;
    const bytes = await read(file);
    if (!isListed && !looksLikePage(decodeBytes(bytes).text, project)) return 0;
    this.check(file, bytes, project, await this.fleetsOf(project));
    return 1;
  }

  private check(
    input: Input,
    bytes: Uint8Array,
    project: Project | undefined,
    fleets: readonly Fleet[],
  ): void {
    const document = readDocument(bytes);
    const idle = this.options.idle ?? (project && pageRole(project, input.url) === 'idle');
    const findings = fleets.flatMap(({ setup: { target, parameters }, targets }) => {
      const settings = parameters.size > 0 ? new Settings(target.firmware, parameters) : undefined;
      return checkDocument(document, { targets, idle, settings, severities: project?.rules });
    });
    this.resultsByUrl.set(input.url, resultsOf(input, document.text, withoutRepeats(findings)));
  }

  private fleetsOf(project: Project | undefined): Promise<Fleet[]> {
    const fleets = this.fleetsByProject.get(project?.url) ?? formFleets(this.workspace, project);
    this.fleetsByProject.set(project?.url, fleets);
    return fleets;
  }
}

async function formFleets(workspace: Workspace, project: Project | undefined): Promise<Fleet[]> {
  const fleets = new Map<string, Fleet>();
  for (const target of workspace.targets(project)) {
    const setup = await workspace.setUp(target, project);
    const key = JSON.stringify([...setup.parameters]);
    fleets.set(key, { setup, targets: [...(fleets.get(key)?.targets ?? []), target] });
  }
  return [...fleets.values()];
}

/** Where a project lists its pages, the other HTML files are for a desktop browser until they prove otherwise. */
function looksLikePage(text: string, project: Project | undefined): boolean {
  return project && !project.pages.isEmpty ? recognise(text) !== undefined : !isForeign(text);
}

function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const keyOf = ({ rule, start, message }: Finding) => `${start} ${rule} ${message}`;
  return [...new Map(findings.map((finding) => [keyOf(finding), finding])).values()];
}

async function read({ url, name }: LocalInput): Promise<Uint8Array> {
  const bytes = await anyFile.read(url);
  if (!bytes) throw new InputError(`There is no file "${name}".`);
  return bytes;
}
