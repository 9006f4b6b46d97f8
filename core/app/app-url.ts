import { pathBeside, resolvePath } from '../config/file-urls';
import { PROJECT_FILE, type Project } from '../config/project';

/** Few servers answer for a folder with `index.xhtml`, so that one keeps its name. */
const INDEX_FILE = /(?<=^|\/)(index\.(?!xhtml$)[^/]+|default\.aspx?)$/i;

/** Where the running app serves a file. Undefined without `appUrl`, and outside `appRoot`. */
export function appUrlOf({ appUrl, appRoot }: Project, fileUrl: string): string | undefined {
  const path = pathBeside(appRoot + PROJECT_FILE, fileUrl);
  if (appUrl === undefined || path === undefined) return undefined;
  return resolvePath(path.replace(INDEX_FILE, ''), appUrl);
}
