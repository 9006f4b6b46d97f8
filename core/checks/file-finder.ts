import { unlessRefused } from '../base/errors';
import { decodeSegment, folderOf, foldersAbove } from '../base/file-urls';
import type { FileReader, FolderEntry, FolderReader } from '../base/ports';
import { isWebUrl, resolveUrl } from '../base/urls';
import { isAbsolute, pathOf } from '../documents/references';

type Location =
  | {
      readonly is: 'found';
      readonly url: string;
      /** The path with the letter case that it has on disk, where it was written in another. */
      readonly respelt?: string;
    }
  | { readonly is: 'missing' }
  /** Only the app's server knows, or the reader may not look there. */
  | { readonly is: 'unknown' };

const MISSING: Location = { is: 'missing' };
const UNKNOWN: Location = { is: 'unknown' };

/**
 * Finds what the addresses of one page name. For a local page the reader is asked only for local files, and for
 * a page from the network only for http and https URLs.
 */
export class FileFinder {
  private readonly locations = new Map<string, Promise<Location>>();
  private readonly listings = new Map<string, Promise<FolderEntry[] | undefined>>();
  private readonly contents = new Map<string, Promise<Uint8Array | undefined>>();
  private folder: string | undefined;

  constructor(
    private readonly pageUrl: string,
    private readonly files: FileReader & Partial<FolderReader>,
  ) {}

  locate(address: string): Promise<Location> {
    const location = this.locations.get(address) ?? this.search(address);
    this.locations.set(address, location);
    return location;
  }

  private async search(address: string): Promise<Location> {
    if (isWebUrl(this.pageUrl)) {
      const url = resolveUrl(address, this.pageUrl)?.href.replace(/#.*/s, '');
      return url !== undefined && isWebUrl(url) ? this.probe(url) : UNKNOWN;
    }
    if (isAbsolute(address) || !URL.canParse(address.trim(), this.pageUrl)) return UNKNOWN;
    const path = pathOf(address);
    return path.startsWith('/')
      ? this.fromSiteRoot(path)
      : this.follow(path, (this.folder ??= folderOf(this.pageUrl)));
  }

  /** Each file is read once. Rejects with an `InputError` as the reader does. */
  read(url: string): Promise<Uint8Array | undefined> {
    const content = this.contents.get(url) ?? this.files.read(url);
    this.contents.set(url, content);
    return content;
  }

  /** Undefined where the reader cannot tell. */
  list(folder: string): Promise<FolderEntry[] | undefined> {
    const listing = this.listings.get(folder) ?? unlessRefused(Promise.resolve(this.files.list?.(folder)));
    this.listings.set(folder, listing);
    return listing;
  }

  private async probe(url: string): Promise<Location> {
    const reading = this.read(url).then((bytes): Location => (bytes ? { is: 'found', url } : MISSING));
    return (await unlessRefused(reading)) ?? UNKNOWN;
  }

  private async fromSiteRoot(path: string): Promise<Location> {
    for (const folder of foldersAbove(this.pageUrl)) {
      const location = await this.follow(path, folder);
      if (location.is !== 'missing') return location;
    }
    return UNKNOWN;
  }

  /** Goes by listings, because reading would succeed in any letter case on Windows and macOS. */
  private async follow(path: string, from: string): Promise<Location> {
    if (!this.files.list) return this.probe(new URL(`./${path.replace(/^\//, '')}`, from).href);
    const segments = path.split('/');
    let url = from;
    for (const [index, segment] of segments.entries()) {
      const name = decodeSegment(segment);
      if (['', '.', '..'].includes(name)) {
        url = new URL(`./${name}`, url).href;
        continue;
      }
      const entries = await this.list(url);
      if (!entries) return UNKNOWN;
      const entry =
        entries.find((candidate) => candidate.name === name) ??
        entries.find((candidate) => fold(candidate.name) === fold(name));
      if (!entry) return MISSING;
      // What follows the name of a script is handed to the script.
      if (entry.kind === 'file' && index < segments.length - 1) return UNKNOWN;
      if (entry.name.normalize() !== name.normalize()) segments[index] = encodeURIComponent(entry.name);
      url += encodeURIComponent(entry.name) + (entry.kind === 'folder' ? '/' : '');
    }
    if (url.endsWith('/')) return UNKNOWN;
    const respelt = segments.join('/');
    return respelt === path ? { is: 'found', url } : { is: 'found', url, respelt };
  }
}

function fold(name: string): string {
  return name.normalize().toLowerCase();
}
