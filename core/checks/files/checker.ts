import { formAt } from '../../project/app/forms';
import { checkDocument, checkWithFiles } from '../check';
import type { CheckContext } from '../context';
import type { PhoneDocument } from '../../documents/read-document';
import type { Finding } from '../finding';
import { pageRole, type Project } from '../../project/project';
import { valuesOn } from '../../config/model-suffix';
import { Settings } from '../../config/settings';
import type { Target } from '../../facts/target';
import type { FileReader } from '../../base/ports';

/** Models that have the same configuration. A master file can give each model its own. */
export interface ModelGroup {
  readonly targets: readonly Target[];
  readonly settings: Settings | undefined;
}

export async function groupModels(
  targets: readonly Target[],
  parametersOf: (target: Target) => Promise<ReadonlyMap<string, string>>,
): Promise<ModelGroup[]> {
  const modelGroups = new Map<string, ModelGroup>();
  for (const target of targets) {
    const parameters = valuesOn(await parametersOf(target), target);
    const key = JSON.stringify([...parameters]);
    const settings = parameters.size > 0 ? new Settings(target.firmware, parameters) : undefined;
    modelGroups.set(key, { settings, targets: [...(modelGroups.get(key)?.targets ?? []), target] });
  }
  return [...modelGroups.values()];
}

export interface CheckerOptions {
  readonly url: string;
  readonly project: Project | undefined;
  readonly modelGroups: readonly ModelGroup[];
  /** Overrules the project file. */
  readonly idle?: boolean;
  /** The project file overrules these, so that everybody on a project gets the same findings. */
  readonly severities?: CheckContext['severities'];
  readonly crawl?: CheckContext['crawl'];
  readonly headers?: CheckContext['headers'];
}

/** Checks one file for all of its phones. The editor and the command line both go through here. */
export class Checker {
  /** One for each group. */
  readonly contexts: readonly CheckContext[];
  /** All targets at once, with the first group's configuration. */
  readonly context: CheckContext;

  constructor({ url, project, modelGroups, idle, severities, crawl, headers }: CheckerOptions) {
    const common = {
      url: url.startsWith('untitled:') ? undefined : url,
      idle: idle ?? (project && pageRole(project, url) === 'idle'),
      isForm: project && ((address: string) => formAt(project, address) !== undefined),
      severities: { ...severities, ...project?.rules },
      crawl,
      headers,
    };
    this.contexts = modelGroups.map((group) => ({ ...common, ...group }));
    this.context = { ...common, ...modelGroups[0], targets: modelGroups.flatMap(({ targets }) => targets) };
  }

  /** Only what the text itself shows. */
  checkText(document: PhoneDocument): Finding[] {
    return withoutRepeats(this.contexts.map((context) => checkDocument(document, context)));
  }

  async check(document: PhoneDocument, files: FileReader): Promise<Finding[]> {
    return withoutRepeats(
      await Promise.all(this.contexts.map((context) => checkWithFiles(document, context, files))),
    );
  }
}

function withoutRepeats(lists: readonly Finding[][]): Finding[] {
  const keyOf = ({ rule, start, message }: Finding) => `${start} ${rule} ${message}`;
  return [...new Map(lists.flat().map((finding) => [keyOf(finding), finding])).values()];
}
