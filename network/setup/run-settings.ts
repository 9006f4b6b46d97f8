import { folderOf, InputError } from '../../core/base';
import { RULES } from '../../core/checks';
import { parseMac } from '../../core/config';
import type { Target } from '../../core/facts';
import { chooseTargets, findProject, type Project } from '../../core/project';
import { readCertificates } from '../certificates';
import { readConfigurationFiles } from '../configuration';
import { disk } from '../files';
import { parseSetOptions } from './assignments';
import type { Caller } from './caller';

/** How an emulated phone is configured. Whatever is absent comes from the project file. */
export interface PhoneFlags {
  readonly model?: readonly string[];
  readonly firmware?: string;
  readonly config?: readonly string[];
  readonly set?: readonly string[];
  readonly mac?: string;
  readonly ca?: readonly string[];
}

/** Joins the options of one run with the project file of each input. Where both say something, the option counts. */
export class RunSettings {
  private readonly projectsByFolder = new Map<string, Promise<Project | undefined>>();

  constructor(
    private readonly options: PhoneFlags,
    readonly caller: Caller,
  ) {}

  /** A URL belongs to the project of the working directory. */
  projectOf({ url }: { readonly url: string }): Promise<Project | undefined> {
    return url.startsWith('file:') ? this.projectAround(url) : this.workingProject();
  }

  workingProject(): Promise<Project | undefined> {
    return this.projectAround(this.caller.folderUrl);
  }

  async projectAround(fileUrl: string): Promise<Project | undefined> {
    const folder = folderOf(fileUrl);
    const search = this.projectsByFolder.get(folder) ?? findProject(folder, disk.anywhere, RULES);
    this.projectsByFolder.set(folder, search);
    const project = await search;
    for (const warning of project?.warnings ?? []) this.caller.warn(warning);
    return project;
  }

  targets(project: Project | undefined): [Target, ...Target[]] {
    return chooseTargets({ models: this.options.model, firmware: this.options.firmware }, project);
  }

  /** For work that runs on one phone, and so cannot take several models. */
  refuseSeveralModels(message: string): void {
    if (this.options.model && this.options.model.length > 1) throw new InputError(message);
  }

  /** From the configuration files, with the options over them. */
  async parameters(target: Target, project: Project | undefined): Promise<ReadonlyMap<string, string>> {
    const { set = [], mac } = this.options;
    const overrides = parseSetOptions(set, target.firmware, this.caller);
    const { values, notes } = await readConfigurationFiles(
      this.configurationFiles(project),
      target,
      mac === undefined ? undefined : parseMac(mac),
    );
    for (const note of notes) this.caller.warn(note);
    return new Map([...values, ...overrides]);
  }

  configurationFiles(project: Project | undefined): readonly string[] {
    return this.urlsOf(this.options.config) ?? project?.config ?? [];
  }

  certificates(project: Project | undefined): Promise<string[]> {
    const urls = [...(this.urlsOf(this.options.ca) ?? []), ...(project?.certificates ?? [])];
    return readCertificates(urls, disk.anywhere);
  }

  private urlsOf(files: readonly string[] | undefined): string[] | undefined {
    return files?.map((file) => this.caller.urlOf(file));
  }
}
