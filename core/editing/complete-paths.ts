import { FileFinder } from '../checks/file-finder';
import { addressPlaceOf, isAbsolute, pathOf, type ReferenceRole } from '../documents/references';
import { foldersAbove } from '../base/file-urls';
import type { FolderEntry, FolderReader } from '../base/ports';
import { resolveUrl } from '../base/urls';
import { cursorAt } from './cursor';
import type { Suggestion } from './suggestion';

const SCRIPTS = /\.(php\d?|jsp|aspx?|cgi|pl|py)$/i;
const PAGES = /\.(x?html?|xml)$/i;

/** The files to offer, the likeliest first. Other pictures follow BMP, because a quick fix converts them. */
const OFFERED: Readonly<Record<ReferenceRole, readonly RegExp[]>> = {
  image: [/\.bmp$/i, /\.(png|jpe?g|gif)$/i],
  page: [PAGES, SCRIPTS],
  form: [SCRIPTS, PAGES],
};

function inOrder(entries: readonly FolderEntry[], role: ReferenceRole): FolderEntry[] {
  const visible = entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => a.name.localeCompare(b.name));
  const files = visible.filter(({ kind }) => kind === 'file');
  return [
    ...OFFERED[role].flatMap((pattern) => files.filter(({ name }) => pattern.test(name))),
    ...visible.filter(({ kind }) => kind === 'folder'),
  ];
}

/** The outermost folder that may be read stands in for the root of the site. */
async function entriesAt(
  folder: string,
  url: string,
  finder: FileFinder,
): Promise<FolderEntry[] | undefined> {
  let base = url;
  for (const above of folder.startsWith('/') ? foldersAbove(url) : []) {
    if (!(await finder.list(above))) break;
    base = above;
  }
  const folderUrl = resolveUrl(`./${folder.replace(/^\//, '')}`, base);
  return folderUrl && finder.list(folderUrl.href);
}

/** The files and folders that can continue the path at `offset`. `url` is the document's own. */
export async function completePaths(
  text: string,
  offset: number,
  url: string | undefined,
  files: FolderReader,
): Promise<Suggestion[]> {
  const cursor = cursorAt(text, offset);
  if (cursor?.in !== 'value' || url === undefined) return [];
  const place = addressPlaceOf(cursor.tag.name);
  const before = text.slice(cursor.span.start, offset);
  if (place?.attribute !== cursor.attribute || !place.lead.test(before)) return [];
  const typed = before.replace(place.lead, '');
  if (isAbsolute(typed) || pathOf(typed) !== typed) return [];

  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const start = offset - typed.length + folder.length;
  const rest = pathOf(text.slice(offset, cursor.span.end));
  const entries = (await entriesAt(folder, url, new FileFinder(url, files))) ?? [];
  return inOrder(entries, place.role).map(({ name, kind }) => {
    const slash = kind === 'folder' ? '/' : '';
    // A folder replaces one name, and a file all the rest of the path.
    const end = offset + ((slash && rest.indexOf('/') + 1) || rest.length);
    const written = encodeURIComponent(name).replaceAll("'", '%27') + slash;
    const quote = cursor.quoted ? '' : '"';
    const whole = quote + text.slice(cursor.span.start, start) + written;
    const edit = quote ? { ...cursor.span, text: whole, after: quote } : { start, end, text: written };
    return { kind, label: name + slash, continues: kind === 'folder', ...edit };
  });
}
