import {
  decodeSegment,
  folderOf,
  InputError,
  isWebUrl,
  pathBeside,
  resolvePath,
  resolveUrl,
  urlOnDrive,
} from '../../core/base';

interface AddressContext {
  /** What the phone shows now. */
  readonly page: string | null;
  /** The URLs of the workspace's folders, each ending in `/`. */
  readonly folders: readonly string[];
  /** Whether there is such a local file or folder. */
  exists(url: string): Promise<boolean>;
}

const OTHER_SCHEME = /^([a-z][\w+.-]*):\/\/|^(key|softkey|tel|play|action|about|data|javascript|mailto):/i;
const FILE_NAME = /^\.|^[^/:?]*\.(x?html?|xml|php|aspx?|jsp|cgi|mustache)([?#]|$)/i;

/** Makes a URL of what people type: with no scheme, a port alone, a path on the current server, or a file. */
export async function resolveAddress(typed: string, context: AddressContext): Promise<string> {
  const text = typed.trim().replace(/^(["'<])(.*)["'>]$/, '$2');
  if (/^(https?|file):/i.test(text)) return whole(text);
  const [, withSlashes, bare] = OTHER_SCHEME.exec(text) ?? [];
  const scheme = withSlashes ?? bare;
  if (scheme)
    throw new InputError(`The address bar opens http, https and files, but not ${scheme}: addresses.`);
  const onDrive = urlOnDrive(text);
  if (onDrive) return onDrive;
  if (text.startsWith('//')) return whole(`http:${text}`);
  if (/^:\d/.test(text)) return whole(`http://localhost${text}`);

  const local = await findLocal(text, context);
  if (local) return local;
  const { page } = context;
  const isPath = /^[/?]/.test(text) || FILE_NAME.test(text);
  if (isPath && page !== null && isWebUrl(page)) return whole(text, page);
  if (isPath) throw new InputError(`There is no file "${text}".`);
  return whole(`http://${text}`);
}

/** A file of the workspace is shown by its path, which `resolveAddress` takes back. */
export function shortAddress(url: string, folders: readonly string[]): string {
  if (isWebUrl(url) || !URL.canParse(url)) return url;
  const path = folders.map((folder) => pathBeside(`${folder}file`, url)).find(Boolean);
  return path ? path + new URL(url).search : decodeSegment(url);
}

/** With a query, the path is a form's, of which only the folder exists. */
async function findLocal(text: string, context: AddressContext): Promise<string | undefined> {
  const [, path = '', query = ''] = /^([^?]*)(.*)$/s.exec(text) ?? [];
  if (path === '' || path.endsWith('/')) return undefined;
  const isAbsolute = path.startsWith('/');
  for (const folder of isAbsolute ? ['file:///'] : context.folders) {
    const url = resolvePath(path, folder);
    const isFormPath = query !== '' && !isAbsolute && !/[.:]|^localhost/.test(path);
    if (await context.exists(isFormPath ? folderOf(url) : url)) return url + query;
  }
  return undefined;
}

function whole(text: string, base?: string): string {
  const url = resolveUrl(text, base);
  if (!url) throw new InputError(`"${text}" is not an address. Try one like localhost:8000/index.php.`);
  return url.href;
}
