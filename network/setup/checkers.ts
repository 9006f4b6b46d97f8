import type { Headers } from '../../core/base';
import { Checker, groupModels, type ModelGroup } from '../../core/checks';
import type { Project } from '../../core/project';
import type { RunSettings } from './run-settings';

/** Makes the checker for each file of a run. A project's configuration is read once for all of its files. */
export class Checkers {
  private readonly groupsByProject = new Map<string | undefined, Promise<ModelGroup[]>>();

  constructor(
    private readonly settings: RunSettings,
    private readonly idle: boolean | undefined,
  ) {}

  /** Without a URL, nothing is said about the files that the text links to. */
  async checkerOf(
    url: string | undefined,
    project: Project | undefined,
    headers?: Headers,
  ): Promise<Checker> {
    const modelGroups = await this.modelGroupsOf(project);
    return new Checker({ url: url ?? 'untitled:', project, modelGroups, idle: this.idle, headers });
  }

  modelGroupsOf(project: Project | undefined): Promise<ModelGroup[]> {
    const { settings } = this;
    const groups =
      this.groupsByProject.get(project?.url) ??
      groupModels(settings.targets(project), (target) => settings.parameters(target, project));
    this.groupsByProject.set(project?.url, groups);
    return groups;
  }
}
