import type { CheckContext } from './context';
import type { PhoneDocument } from '../documents/read-document';
import { FileFinder } from './file-finder';
import type { Finding } from './finding';
import { pathOf, referencesOf, type Reference } from '../documents/references';
import { scaledSize } from './topics/image-files';
import { InputError } from '../base/errors';
import type { Size } from '../facts/displays';
import { fileNameOf, folderOf, resolvePath } from '../base/file-urls';
import type { Edit } from '../markup/document';
import { escapeXml } from '../markup/escape';
import type { FolderReader } from '../base/ports';
import { bmpName } from '../media/convert/bmp-name';

const CURED_BY_CONVERTING = ['unsupported-image', 'rle-image', 'jpeg-image', 'image-too-wide'];

/** A BMP for the folder of its original. */
interface LinkedBmp {
  readonly url: string;
  readonly name: string;
  /** Undefined when a file of that name already holds the same picture. */
  readonly content: Uint8Array | undefined;
}

function imagesNamed(document: PhoneDocument, path: string): Reference[] {
  return referencesOf(document).filter(({ role, address }) => role === 'image' && pathOf(address) === path);
}

/** The path of the image whose conversion would cure the finding. */
export function convertiblePath(document: PhoneDocument, { rule, start }: Finding): string | undefined {
  if (!CURED_BY_CONVERTING.includes(rule)) return undefined;
  const image = referencesOf(document).find((reference) => reference.start === start);
  // A smaller file would be stretched back to the width that the page asks for.
  if (!image || (rule === 'image-too-wide' && scaledSize(image.element))) return undefined;
  return pathOf(image.address);
}

/** The phone scales crudely, so the file should already have the size that the page asks for. */
function askedSize(images: readonly Reference[]): Size | undefined {
  const sizes = images.map(({ element }) => scaledSize(element)).filter((size) => typeof size === 'object');
  if (sizes.length < images.length) return undefined;
  return sizes.reduce<Size>(
    (most, { width, height }) => ({
      width: Math.max(most.width, width),
      height: Math.max(most.height, height),
    }),
    { width: 1, height: 1 },
  );
}

/** Names are compared in lower case, as Windows and macOS do. */
async function placeBeside(original: string, bmp: Uint8Array, finder: FileFinder): Promise<LinkedBmp> {
  const entries = (await finder.list(folderOf(original))) ?? [];
  const taken = new Set(entries.map(({ name }) => name.toLowerCase()));
  for (let number = 1; ; number++) {
    const name = bmpName(fileNameOf(original) ?? '', number > 1 ? `-${number}` : '');
    const url = resolvePath(name, original);
    if (!taken.has(name.toLowerCase())) return { url, name, content: bmp };
    const isListed = entries.some((entry) => entry.name === name);
    const existing = isListed ? await finder.read(url).catch(() => undefined) : undefined;
    if (existing?.length === bmp.length && existing.every((byte, at) => byte === bmp[at])) {
      return { url, name, content: undefined };
    }
  }
}

/** Converts the image that a document names by `path`, and finds it a name that overwrites nothing. */
export async function convertLinkedImage(
  { path, dither }: { readonly path: string; readonly dither: boolean },
  document: PhoneDocument,
  { url, targets, idle }: CheckContext,
  files: FolderReader,
): Promise<LinkedBmp> {
  const images = imagesNamed(document, path);
  if (url === undefined || images.length === 0) throw new InputError('The page no longer has this image.');
  const finder = new FileFinder(url, files);
  const location = await finder.locate(path);
  const bytes = location.is === 'found' && (await finder.read(location.url));
  if (!bytes) throw new InputError('There is no such file.');
  const { convertPicture } = await import('../media/convert/convert');
  const { bmp } = await convertPicture(bytes, { targets, idle, dither, ...askedSize(images) });
  return placeBeside(location.url, bmp, finder);
}

/** Points every use of the image at the file `name` in the same folder. */
export function relinkImage(document: PhoneDocument, path: string, name: string): Edit[] {
  const text = escapeXml(path.slice(0, path.lastIndexOf('/') + 1) + encodeURIComponent(name));
  return imagesNamed(document, path).map(({ pathSpan }) => ({ ...pathSpan, text }));
}
