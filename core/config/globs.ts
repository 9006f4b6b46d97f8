import { Minimatch } from 'minimatch';

/** Patterns over paths with `/`. The last one that matches decides, and `!` in front takes files out again. */
export class Globs {
  private readonly patterns: readonly { readonly includes: boolean; readonly matcher: Minimatch }[];

  constructor(patterns: readonly string[]) {
    this.patterns = patterns.map((pattern) => ({
      includes: !pattern.startsWith('!'),
      matcher: new Minimatch(withFolderContents(pattern.replace(/^!/, '')), {
        dot: true,
        nocomment: true,
        nonegate: true,
        noext: true,
        platform: 'linux',
      }),
    }));
  }

  get isEmpty(): boolean {
    return this.patterns.length === 0;
  }

  matches(path: string): boolean {
    return this.patterns.findLast(({ matcher }) => matcher.match(path))?.includes ?? false;
  }
}

/** A pattern that names a folder also names everything in it. */
function withFolderContents(pattern: string): string {
  const segments = pattern.split(/[\\/]/).filter((segment) => segment !== '' && segment !== '.');
  return segments.length === 0 ? '**' : `${segments.join('/')}{,/**}`;
}
