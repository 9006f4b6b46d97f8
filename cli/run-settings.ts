import { folderOf } from '../core/base';
import { RULES } from '../core/checks';
import { parseMac } from '../core/config';
import type { Target } from '../core/facts';
import { chooseTargets, findProject, type Project } from '../core/project';
import { readCertificates } from '../network/certificates';
import { readConfigurationFiles } from '../network/configuration';
import { disk } from '../network/files';
import type { Input } from './inputs';
import type { PhoneFlags } from './options';
import { parseSetOptions } from './set-option';
import type { Terminal } from './terminal';

export interface PhoneSetup {
  readonly target: Target;
  readonly parameters: ReadonlyMap<string, string>;
}

/** Joins the options of one run with the project file of each input. The options win. */
export class RunSettings {
  private readonly projectsByFolder = new Map<string, Promise<Project | undefined>>();

  constructor(
    private readonly options: PhoneFlags,
    private readonly terminal: Terminal,
  ) {}

  /** A URL belongs to the project of the working directory. */
  projectOf(input: Input): Promise<Project | undefined> {
    return input.kind === 'url' ? this.workingProject() : this.projectAround(input.url);
  }

  workingProject(): Promise<Project | undefined> {
    return this.projectAround(this.terminal.folderUrl);
  }

  async projectAround(fileUrl: string): Promise<Project | undefined> {
    const folder = folderOf(fileUrl);
    const search = this.projectsByFolder.get(folder) ?? findProject(folder, disk.anywhere, RULES);
    this.projectsByFolder.set(folder, search);
    const project = await search;
    for (const warning of project?.warnings ?? []) this.terminal.warn(warning);
    return project;
  }

  targets(project: Project | undefined): [Target, ...Target[]] {
    return chooseTargets({ models: this.options.model, firmware: this.options.firmware }, project);
  }

  async setUp(target: Target, project: Project | undefined): Promise<PhoneSetup> {
    const { set = [], mac } = this.options;
    const overrides = parseSetOptions(set, target.firmware, this.terminal);
    const { values, notes } = await readConfigurationFiles(
      this.configurationFiles(project),
      target,
      mac === undefined ? undefined : parseMac(mac),
    );
    for (const note of notes) this.terminal.warn(note);
    return { target, parameters: new Map([...values, ...overrides]) };
  }

  configurationFiles(project: Project | undefined): readonly string[] {
    return this.urlsOf(this.options.config) ?? project?.config ?? [];
  }

  certificates(project: Project | undefined): Promise<string[]> {
    const urls = [...(this.urlsOf(this.options.ca) ?? []), ...(project?.certificates ?? [])];
    return readCertificates(urls, disk.anywhere);
  }

  private urlsOf(files: readonly string[] | undefined): string[] | undefined {
    return files?.map((file) => this.terminal.urlOf(file));
  }
}
