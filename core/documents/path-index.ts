import type { Mention } from './mentions';

const MAC_PLACEHOLDER = /\[(?:PHONE_MAC_ADDRESS|MACADDRESS)\]/g;
const MAC = /(?<![0-9a-f])[0-9a-f]{12}(?![0-9a-f])/g;
const MAC_LENGTH = 12;
const ANY_MAC = '[mac]';

export const folderOfPath = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** The name without its folders and extensions. Rails starts that of a partial with `_`. */
export function stemOf(path: string): string {
  const start = path.lastIndexOf('/') + 1;
  const end = path.indexOf('.', start);
  return path.slice(path[start] === '_' ? start + 1 : start, end < 0 ? undefined : end);
}

/** The same for each spelling that could mean one file, on Windows too. */
function keyOf(path: string): string {
  if (path.length < MAC_LENGTH) return path.toLowerCase();
  return path.replace(MAC_PLACEHOLDER, ANY_MAC).toLowerCase().replace(MAC, ANY_MAC);
}

function joined(folder: string, path: string): string {
  const segments: string[] = [];
  for (const segment of `${folder}/${path}`.split('/')) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

function sharedDepth(a: string, b: string): number {
  const [left, right] = [folderOfPath(a).split('/'), folderOfPath(b).split('/')];
  const differing = left.findIndex((segment, index) => segment === '' || segment !== right[index]);
  return differing < 0 ? left.length : differing;
}

export interface Resolution {
  readonly paths: readonly string[];
  /** Whether the mention can mean no other file. */
  readonly isExact: boolean;
}

/** The files of a folder tree, by the ways in which other files name them. */
export class PathIndex {
  private readonly byStem = new Map<string, string[]>();

  constructor(paths: readonly string[]) {
    for (const path of paths) {
      const stem = keyOf(stemOf(path));
      const known = this.byStem.get(stem);
      if (known) known.push(path);
      else this.byStem.set(stem, [path]);
    }
  }

  resolve({ how, path, isRooted }: Mention, from: string): Resolution {
    const folder = folderOfPath(from);
    if (how === 'lists') return { paths: this.listed(joined(folder, path)), isExact: true };
    const wanted = how === 'links to' && path.endsWith('/') ? `${path}index` : path;
    const beside = isRooted ? [] : this.matching(joined(folder, wanted), 'whole');
    if (beside.length > 0 || (how === 'links to' && !isRooted)) return { paths: beside, isExact: true };
    const tail = joined('', wanted).replace(/^(?:\.\.\/)+/, '');
    const candidates = how === 'includes' ? this.included(tail) : this.served(tail, folder);
    const depth = Math.max(...candidates.map((candidate) => sharedDepth(candidate, from)));
    const nearest = candidates.filter((candidate) => sharedDepth(candidate, from) === depth);
    return { paths: nearest.length === 1 ? nearest : [], isExact: candidates.length === 1 };
  }

  private listed(path: string): string[] {
    const key = keyOf(path);
    const alike = this.withStemOf(path).filter((candidate) => keyOf(candidate) === key);
    const hasPlaceholder = path.search(MAC_PLACEHOLDER) >= 0;
    return hasPlaceholder
      ? alike
      : alike.filter((candidate) => candidate.toLowerCase() === path.toLowerCase());
  }

  /** A template is named from a folder that the framework knows. Blade writes dots for slashes. */
  private included(tail: string): string[] {
    const found = this.matching(tail, 'end');
    return found.length > 0 ? found : this.matching(tail.replaceAll('.', '/'), 'end');
  }

  /** The path of a URL may start above the folder that we know, or below it. */
  private served(tail: string, folder: string): string[] {
    if (!tail.includes('.') && !tail.includes('/')) return [];
    const found = this.matching(tail, 'end');
    if (found.length > 0) return found;
    return this.withStemOf(tail).filter(
      (path) => `/${tail}`.endsWith(`/${path}`) || path === folder + tail.slice(folderOfPath(tail).length),
    );
  }

  /** The files whose path is the wanted one or ends in it, with more extensions or without. */
  private matching(wanted: string, part: 'whole' | 'end'): string[] {
    const plain = (path: string) => `/${path.toLowerCase().replace(/(^|\/)_(?=[^/]*$)/, '$1')}.`;
    const needle = plain(wanted);
    return this.withStemOf(wanted).filter((path) => {
      const at = plain(path).lastIndexOf(needle);
      const rest = plain(path).slice(at + needle.length);
      const isCopy = /^(?:bak|old|orig|dist|sample|\d+)\.|~/.test(rest);
      return (part === 'whole' ? at === 0 : at >= 0) && !rest.includes('/') && !isCopy;
    });
  }

  private withStemOf(path: string): readonly string[] {
    return this.byStem.get(keyOf(stemOf(path))) ?? [];
  }
}
