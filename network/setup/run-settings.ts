import { folderOf, InputError, isWebUrl } from '../../core/base';
import { parseMac, type PhoneConfiguration } from '../../core/config';
import type { Target } from '../../core/facts';
import { chooseTargets, findProject, type Project } from '../../core/project';
import { readCertificates } from '../certificates';
import { disk } from '../files';
import type { Caller } from './caller';

/** How an emulated phone is configured. Whatever is absent comes from the project file. */
export interface PhoneFlags {
  readonly model?: readonly string[];
  readonly firmware?: string;
  readonly config?: readonly string[];
  readonly set?: readonly string[];
  readonly mac?: string;
  readonly allowHost?: readonly string[];
  readonly ca?: readonly string[];
}

const knownRules = async () => (await import('./known-rules')).RULES;

/** Joins the options of one run with the project file of each input. Where both say something, the option counts. */
export class RunSettings {
  private readonly answers = new Map<string, Promise<boolean>>();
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
    const search = this.projectsByFolder.get(folder) ?? findProject(folder, disk.anywhere, knownRules);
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
    if (set.length === 0 && mac === undefined && this.configurationFiles(project).length === 0)
      return new Map();
    const { parseSetOptions } = await import('./assignments');
    const overrides = parseSetOptions(set, target.firmware, this.caller);
    return new Map([...(await this.configuration(target, project)).values, ...overrides]);
  }

  /** Warns of all that is wrong in it. */
  async configuration(target: Target, project: Project | undefined): Promise<PhoneConfiguration> {
    const { mac } = this.options;
    const urls = this.configurationFiles(project);
    const { readConfigurationFiles } = await import('../configuration');
    const read = await readConfigurationFiles(urls, target, {
      mac: mac === undefined ? undefined : parseMac(mac),
      certificates: urls.some(isWebUrl) ? await this.certificates(project) : [],
      mayVisit: this.mayVisit.bind(this),
    });
    for (const note of read.notes) this.caller.warn(note);
    return read;
  }

  configurationFiles(project: Project | undefined): readonly string[] {
    const named = this.options.config?.map((file) =>
      /^https?:\/\//i.test(file) ? file : this.caller.urlOf(file),
    );
    return named ?? project?.config ?? [];
  }

  certificates(project: Project | undefined): Promise<string[]> {
    const urls = [
      ...(this.options.ca ?? []).map((file) => this.caller.urlOf(file)),
      ...(project?.certificates ?? []),
    ];
    return readCertificates(urls, disk.anywhere);
  }

  private async mayVisit(origin: string): Promise<boolean> {
    const { host, hostname } = new URL(origin);
    if (this.options.allowHost?.some((allowed) => [origin, host, hostname].includes(allowed))) return true;
    const answer =
      this.answers.get(origin) ??
      this.caller.confirm(`The boot server sends the phone on to ${origin}. Fetch from there?`);
    this.answers.set(origin, answer);
    if (!(await answer)) this.caller.warn(`To fetch from ${origin} too, add --allow-host ${host}.`);
    return answer;
  }
}
