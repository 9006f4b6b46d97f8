import type { PhoneDocument } from '../documents/read-document';
import { FileFinder } from '../checks/file-finder';
import { referencesOf } from '../documents/references';
import { Holes } from '../documents/holes';
import type { Span } from '../markup/tree';
import type { FolderReader } from '../base/ports';
import { isWebUrl, resolveUrl } from '../base/urls';

interface Link extends Span {
  readonly target: string;
}

/** The web addresses of a document, and its paths that lead to a file. `url` is the document's own. */
export async function linksOf(
  document: PhoneDocument,
  url: string | undefined,
  files: FolderReader,
): Promise<Link[]> {
  const finder = url === undefined ? undefined : new FileFinder(url, files);
  const holes = Holes.of(document);
  const links: Link[] = [];
  for (const reference of referencesOf(document)) {
    const { address, start, end, pathSpan } = reference;
    if (isWebUrl(address)) {
      const target = resolveUrl(address)?.href;
      if (target && !holes.within(reference)) links.push({ start, end, target });
    } else {
      const location = await finder?.locate(address);
      if (location?.is === 'found') links.push({ ...pathSpan, target: location.url });
    }
  }
  return links;
}
