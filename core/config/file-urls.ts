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

/** Resolves a path as people write it in a file: with either slash, and with `#`, `?` and `%` as plain text. */
export function resolvePath(path: string, base: string): string {
  return new URL(path.split(/[\\/]/).map(encodeSegment).join('/'), base).href;
}

function encodeSegment(segment: string): string {
  // A lone surrogate would make encodeURIComponent throw.
  return encodeURIComponent(segment.replace(/\p{Surrogate}/gu, '\uFFFD'));
}

/** The path of `url` below the folder that holds `sibling`, or undefined when it lies elsewhere. */
export function pathBeside(sibling: string, url: string): string | undefined {
  const [base, target] = [new URL(sibling), new URL(url)];
  if (base.protocol !== target.protocol || base.host !== target.host) return undefined;
  const folder = segmentsOf(sibling).slice(0, -1).map(withLowerCaseDrive);
  const segments = segmentsOf(url);
  const inside = folder.every((name, index) => name === withLowerCaseDrive(segments[index] ?? '', index));
  return inside ? segments.slice(folder.length).join('/') : undefined;
}

/** VS Code writes `c:` where Node writes `C:`. */
function withLowerCaseDrive(segment: string, index: number): string {
  return index === 0 && /^[A-Z]:$/.test(segment) ? segment.toLowerCase() : segment;
}
