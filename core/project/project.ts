import { nearestTarget, parseFirmware, resolveTarget, type Target } from '../facts/target';
import { folderAbove, folderOf, pathBeside } from '../base/file-urls';
import { decodeBytes } from '../markup/encoding';
import type { FileReader } from '../base/ports';
import { FileError, notesFor, type FileNote } from '../config/file-note';
import type { KnownRules, ProjectSettings } from './parse-project';

export const PROJECT_FILE = 'microbrowser.json';

/** What lies among pages without being one, even where a pattern takes a whole folder. */
const NOT_A_PAGE = /\.(bmp|png|jpe?g|gif|ico|svg|wav|css|[cm]?js|json|md|cfg|spipx|scenario)$|(^|\/)\./i;

export interface Project extends ProjectSettings {
  /** Of the project file. */
  readonly url: string;
  readonly warnings: readonly FileNote[];
}

/** The project file nearest above a file, or above a folder whose URL ends in `/`. Throws a `FileError`. */
export async function findProject(
  from: string,
  files: FileReader,
  rules?: KnownRules | (() => Promise<KnownRules>),
): Promise<Project | undefined> {
  if (!URL.canParse(PROJECT_FILE, from)) return undefined;
  for (let folder: string | undefined = folderOf(from); folder; folder = folderAbove(folder)) {
    const url = folder + PROJECT_FILE;
    const bytes = await files.read(url);
    if (bytes) return loadProject(url, bytes, typeof rules === 'function' ? await rules() : rules);
  }
  return undefined;
}

async function loadProject(url: string, bytes: Uint8Array, rules: KnownRules | undefined): Promise<Project> {
  const { parseProject } = await import('./parse-project');
  const { text } = decodeBytes(bytes);
  const { project, problems } = parseProject(text, url, rules);
  const noteAt = notesFor(url, text);
  const error = problems.find(({ severity }) => severity === 'error');
  if (error) throw new FileError(noteAt(error.start, error.message));
  return { ...project, url, warnings: problems.map(({ start, message }) => noteAt(start, message)) };
}

/** The text of a file that the project file names. Throws a `FileError` when it is missing. */
export async function readNamedFile(url: string, files: FileReader): Promise<string> {
  const bytes = await files.read(url);
  if (bytes) return decodeBytes(bytes).text;
  throw new FileError({ url, message: `There is no such file, but ${PROJECT_FILE} names it.` });
}

/** What the project file says about a file. Undefined when it says nothing. */
export function pageRole(project: Project, url: string): 'page' | 'idle' | 'excluded' | undefined {
  const path = pathBeside(project.url, url);
  if (path === undefined) return undefined;
  if (project.exclude.matches(path)) return 'excluded';
  if (NOT_A_PAGE.test(path)) return undefined;
  if (project.idlePages.matches(path)) return 'idle';
  return project.pages.matches(path) ? 'page' : undefined;
}

export interface TargetChoice {
  readonly models?: readonly string[];
  readonly firmware?: string;
}

/**
 * The user's choice, else the project's, else the default. One model chosen together with a firmware must
 * run it. Otherwise each model gets the nearest firmware that it runs.
 */
export function chooseTargets(
  { models = [], firmware }: TargetChoice,
  project?: Project,
): [Target, ...Target[]] {
  if (models.length === 1 && firmware !== undefined) return [resolveTarget(models[0], firmware)];
  const wanted = firmware === undefined ? project?.firmware : parseFirmware(firmware);
  const chosen = models.length > 0 ? models.map((name) => resolveTarget(name).model) : project?.models;
  const [first = resolveTarget().model, ...rest] = new Set(chosen);
  return [nearestTarget(first, wanted), ...rest.map((model) => nearestTarget(model, wanted))];
}
