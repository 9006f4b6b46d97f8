import { examine } from '../../documents/examine';
import { programLanguageOf } from '../../documents/file-names';
import { dialectOf } from '../../documents/templates/dialects';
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

/** Whether the project's own server answers this address. */
export function isOnApp(project: Project | undefined, url: string | null | undefined): boolean {
  const appUrl = project?.appUrl;
  return appUrl !== undefined && !!url && URL.canParse(url) && originOf(url) === originOf(appUrl);
}

function originOf(url: string): string {
  return new URL(url).origin.replace('//localhost', '//127.0.0.1');
}

const ROUTE = /(?:\.(?:route|get)|@(?:GetMapping|WebServlet))\(\s*["'`]\/([\w./-]*)["'`]/;
const TEMPLATE_FOLDER = /(?:^|\/)(?:templates|views)\//i;

/** Whether the file is code that a phone must never be shown, rather than markup with a few placeholders. */
export function needsServer(fileName: string, text: string): boolean {
  const { type, kind } = examine(fileName, text);
  const isServerPage =
    kind === 'template' && /^(?:PHP|Blade|JSP|ASP)$/.test(dialectOf(text, fileName)?.name ?? '');
  return type === 'program' || isServerPage;
}

/**
 * Like `appUrlOf`, also for a file that no server runs by its name. That gives the first route that it declares, or
 * else the start of the app.
 */
export function runningUrlOf(project: Project, fileUrl: string, text: string): string | undefined {
  const byName = appUrlOf(project, fileUrl);
  const { appUrl } = project;
  if (appUrl === undefined || formWithTemplate(project, fileUrl)) return byName;
  if (programLanguageOf(fileUrl) !== undefined) return appUrl + (ROUTE.exec(text)?.[1] ?? '');
  return TEMPLATE_FOLDER.test(pathBeside(project.url, fileUrl) ?? '') ? appUrl : byName;
}
