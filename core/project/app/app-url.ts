import type { ProjectForm } from '../parse-project';
import { PROJECT_FILE, type Project } from '../project';
import { pathBeside, resolvePath } from '../../base/file-urls';

/** Few servers answer for a folder with `index.xhtml`, so that one keeps its name. */
const INDEX_FILE = /(?<=^|\/)(index\.(?!xhtml$)[^/]+|default\.aspx?)$/i;

/**
 * Where a file is served: the template of a form at that form's local URL, and any other file by the running app.
 * Undefined for those without `appUrl`, and outside `appRoot`.
 */
export function appUrlOf(project: Project, fileUrl: string): string | undefined {
  const form = formWithTemplate(project, fileUrl);
  if (form) return form.url;
  const path = pathBeside(project.appRoot + PROJECT_FILE, fileUrl);
  if (project.appUrl === undefined || path === undefined) return undefined;
  return resolvePath(path.replace(INDEX_FILE, ''), project.appUrl);
}

export function formWithTemplate({ url, forms }: Project, fileUrl: string): ProjectForm | undefined {
  const path = pathBeside(url, fileUrl);
  if (path === undefined) return [...forms.values()].find(({ template }) => template === fileUrl);
  return [...forms.values()].find(({ template }) => pathBeside(url, template) === path);
}
