import { pageRole, type Project } from './project';
import { classify, type Classification, type Evidence, type Relations } from '../documents/classify';
import { examine } from '../documents/examine';
import { folderOf, pathBelow, segmentsOf } from '../base/file-urls';

/** What the project file says about a file. */
export function projectEvidence(
  project: Project | undefined,
  url: string,
): Pick<Evidence, 'choice' | 'project'> {
  if (!project) return {};
  const role = pageRole(project, url);
  return {
    choice: role && (role === 'excluded' ? role : 'listed'),
    project: project.pages.isEmpty ? 'without pages' : 'with pages',
  };
}

/** The folder that stands for the whole app of a file: the widest of `folders` that holds it, or its project's. */
export function rootOf(url: string, project: Project | undefined, folders: readonly string[]): string {
  const [widest] = [...folders, ...(project ? [folderOf(project.url)] : [])]
    .map((folder) => folder.replace(/\/?$/, '/'))
    .filter((folder) => pathBelow(folder, url) !== undefined)
    .sort((a, b) => a.length - b.length);
  return widest ?? folderOf(url);
}

export interface OpenFile {
  readonly url: string;
  readonly text: string;
  readonly project?: Project;
  /** The folders that are open in the editor. */
  readonly folders?: readonly string[];
  /** The user's word on whether it is a phone file, which overrules the project file. */
  readonly claim?: boolean;
  readonly relations?: Relations;
}

/** Classifies a file as an editor has it, which may never have been saved. */
export function classifyOpenFile({
  url,
  text,
  project,
  folders = [],
  claim,
  relations,
}: OpenFile): Classification {
  const path = url.startsWith('file:')
    ? pathBelow(rootOf(url, project, folders), url)
    : segmentsOf(url).at(-1);
  const { choice, ...rest } = projectEvidence(project, url);
  return classify(examine(path ?? '', text), {
    ...relations,
    ...rest,
    path: path ?? '',
    choice: claim === undefined ? choice : claim ? 'listed' : 'excluded',
  });
}

/** Whether a file that links to this one, or includes it, could change how it is read. */
export function dependsOnOthers({ type, confidence, kind, fixKind }: Classification): boolean {
  return (
    ['page', 'template', 'fragment', 'config', 'program'].includes(type) &&
    (confidence !== 'sure' || (kind === 'page' && fixKind !== kind))
  );
}

/** How an editor reads the file. Nobody has named its folder there, so a page that is merely possible is left alone. */
export function kindInEditor({ confidence, kind }: Classification): Classification['kind'] {
  return confidence === 'possible' ? undefined : kind;
}
