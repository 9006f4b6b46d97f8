import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseMac, readPhoneFiles, type PhoneConfiguration } from '../core/config/phone-files';
import { chooseTargets, findProject, type Project } from '../core/config/project';
import { valueProblem } from '../core/config/values';
import type { Firmware } from '../core/facts/firmware';
import { findParameter } from '../core/facts/parameters';
import type { Target } from '../core/facts/target';
import { readCertificates } from '../network/certificates';
import { disk } from '../network/files';
import type { Input } from './inputs';
import type { PhoneOptions } from './options';
import { parseSetOptions } from './set-option';
import type { Terminal } from './terminal';

export interface PhoneSetup {
  readonly target: Target;
  readonly parameters: ReadonlyMap<string, string>;
}

/** Joins the options of one run with the project file of each input. The options win. */
export class Workspace {
  private readonly projectsByFolder = new Map<string, Promise<Project | undefined>>();

  constructor(
    private readonly options: PhoneOptions,
    private readonly terminal: Terminal,
  ) {}

  /** A URL belongs to the project of the working directory. */
  async projectOf(input: Input): Promise<Project | undefined> {
    const from =
      input.kind === 'url' ? pathToFileURL(path.join(this.terminal.resolve('.'), path.sep)) : input.url;
    const folder = new URL('.', from).href;
    const search = this.projectsByFolder.get(folder) ?? findProject(folder, disk.anywhere);
    this.projectsByFolder.set(folder, search);
    const project = await search;
    for (const warning of project?.warnings ?? []) this.terminal.warn(warning);
    return project;
  }

  targets(project: Project | undefined): [Target, ...Target[]] {
    return chooseTargets({ models: this.options.model, firmware: this.options.firmware }, project);
  }

  async setUp(target: Target, project: Project | undefined): Promise<PhoneSetup> {
    const { config, set = [], mac } = this.options;
    const overrides = parseSetOptions(set, target.firmware, this.terminal);
    const urls = this.urlsOf(config) ?? project?.config ?? [];
    const configuration = await readPhoneFiles(urls, {
      files: disk.anywhere,
      model: target.model,
      mac: mac === undefined ? undefined : parseMac(mac),
    });
    this.warnAbout(configuration, target.firmware);
    return { target, parameters: new Map([...configuration.values, ...overrides]) };
  }

  certificates(project: Project | undefined): Promise<string[]> {
    const urls = [...(this.urlsOf(this.options.ca) ?? []), ...(project?.certificates ?? [])];
    return readCertificates(urls, disk.anywhere);
  }

  private urlsOf(files: readonly string[] | undefined): string[] | undefined {
    return files?.map((file) => pathToFileURL(this.terminal.resolve(file)).href);
  }

  private warnAbout({ notes, assignments, values }: PhoneConfiguration, firmware: Firmware): void {
    for (const note of notes) this.terminal.warn(note);
    for (const { url, name, value } of assignments) {
      const parameter = values.get(name) === value ? findParameter(name) : undefined;
      const message = parameter && valueProblem(parameter, value, firmware);
      if (message) this.terminal.warn({ url, message });
    }
  }
}
