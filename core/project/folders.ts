import type { Project } from './project';
import { folderOf, pathBeside } from '../base/file-urls';

/** Where the checks of a file may read: its own folder, its project, and those of `candidates` that hold it. */
export function foldersAround(
  url: string,
  project: Project | undefined,
  candidates: readonly string[],
): string[] {
  const own = [url, project?.url ?? url].map(folderOf);
  return [...own, ...candidates.filter((folder) => pathBeside(`${folder}/file`, url) !== undefined)];
}
