const DRIVE = /^[a-z]:$/i;

/** The names along a URL's path, decoded. */
export function segmentsOf(url: string): string[] {
  return new URL(url).pathname.split('/').filter(Boolean).map(decodeSegment);
}

export function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** The last name of a path, decoded. Undefined for the root. */
export function fileNameOf(url: string): string | undefined {
  return segmentsOf(url).at(-1);
}

export function folderOf(url: string): string {
  return new URL('.', url).href;
}

/** Resolves a path as people write it in a file: with either slash, and with `#`, `?` and `%` as plain text. */
export function resolvePath(path: string, base: string): string {
  const names = path.split(/[\\/]/);
  const isOnDrive = base.startsWith('file:') && names.length > 1 && DRIVE.test(names[0] ?? '');
  return new URL(names.map(encodeSegment).join('/'), isOnDrive ? 'file:///' : base).href;
}

/**
 * The folder above one whose URL ends in `/`, or undefined at the top. `URL` alone would climb out of a network
 * share, and out of a drive that is spelled `c%3A` as in VS Code.
 */
export function folderAbove(folder: string): string | undefined {
  const depth = segmentsOf(folder).length;
  return depth > (isOnWindows(folder) ? 1 : 0) ? new URL('..', folder).href : undefined;
}

/** The folders that hold a file, the nearest first. Any of them could be the root of the site. */
export function foldersAbove(url: string): string[] {
  const folders = [folderOf(url)];
  for (const folder of folders) {
    const parent = folderAbove(folder);
    if (parent) folders.push(parent);
  }
  return folders;
}

/** On a drive or a network share. */
function isOnWindows(url: string): boolean {
  const { protocol, host } = new URL(url);
  return protocol === 'file:' && (host !== '' || DRIVE.test(segmentsOf(url)[0] ?? ''));
}

function encodeSegment(segment: string): string {
  // A lone surrogate would make encodeURIComponent throw.
  return encodeURIComponent(segment.replace(/\p{Surrogate}/gu, '\uFFFD'));
}

/** The path of `url` below the folder that holds `sibling`, or undefined when it lies elsewhere. */
export function pathBeside(sibling: string, url: string): string | undefined {
  const [base, target] = [new URL(sibling), new URL(url)];
  if (base.protocol !== target.protocol || base.host !== target.host) return undefined;
  // Windows ignores case, and VS Code writes `c:` where Node writes `C:`.
  const keyOf = isOnWindows(sibling) ? (name: string) => name.toLowerCase() : (name: string) => name;
  const folder = segmentsOf(sibling).slice(0, -1);
  const segments = segmentsOf(url);
  const inside = folder.every((name, index) => keyOf(name) === keyOf(segments[index] ?? ''));
  return inside ? segments.slice(folder.length).join('/') : undefined;
}

/** The path of `url` below a folder whose URL ends in `/`, or undefined when it lies elsewhere. */
export function pathBelow(folder: string, url: string): string | undefined {
  return pathBeside(`${folder}file`, url);
}

/** Node and VS Code spell the URL of one file in different ways. */
export function isSameFile(url: string, other: string): boolean {
  return pathBeside(url, url) === pathBeside(url, other);
}
