import { expand } from 'brace-expansion';
import { InputError } from '../base/errors';
import { ANY, matchesWildcards, segmentWildcard, type Wildcard } from './wildcards';

const MAX_ALTERNATIVES = 10_000;
const MAX_EXPANDED_LENGTH = 500_000;

/** A pattern without braces, as one wildcard for each segment. */
type Alternative = readonly Wildcard[];

/** Patterns over paths with `/`. The last one that matches decides, and `!` in front takes files out again. */
export class Globs {
  private readonly patterns: readonly { readonly includes: boolean; readonly alternatives: Alternative[] }[];

  /** Throws an `InputError` for a pattern whose braces stand for too much. */
  constructor(patterns: readonly string[]) {
    this.patterns = patterns.map((pattern) => ({
      includes: !pattern.startsWith('!'),
      // A pattern that names a folder also names everything in it.
      alternatives: expandBraces(segmentsOf(pattern.replace(/^!/, '')).join('/') || '**')
        .flatMap((text) => [text, `${text}/**`])
        .map(compile),
    }));
  }

  get isEmpty(): boolean {
    return this.patterns.length === 0;
  }

  matches(path: string): boolean {
    const segments = path.split(/\/+/);
    return (
      this.patterns.findLast(({ alternatives }) => matchesAny(alternatives, segments))?.includes ?? false
    );
  }
}

/** Callers try one pattern on many paths in a row. */
let latest: { readonly pattern: string; readonly alternatives: Alternative[] } | undefined;

/**
 * Whether the pattern names this very path, and not only a folder above it. `./` and a leading `/` count in
 * neither. Throws an `InputError` for a pattern whose braces stand for too much.
 */
export function matchesPattern(pattern: string, path: string): boolean {
  if (latest?.pattern !== pattern)
    latest = { pattern, alternatives: expandBraces(segmentsOf(pattern).join('/')).map(compile) };
  return matchesAny(latest.alternatives, path.split('/').filter(isName));
}

/** The patterns that `{a,b}` and `{1..3}` stand for. Throws an `InputError` when they are too many. */
export function expandBraces(pattern: string): string[] {
  const texts = expand(pattern, { max: MAX_ALTERNATIVES + 1, maxLength: Infinity });
  const length = texts.reduce((sum, text) => sum + text.length, 0);
  if (texts.length <= MAX_ALTERNATIVES && length <= MAX_EXPANDED_LENGTH) return [...new Set(texts)];
  throw new InputError('The braces in this pattern stand for too many names. Use * or [0-9] instead.');
}

function isName(segment: string): boolean {
  return segment !== '' && segment !== '.';
}

function segmentsOf(pattern: string): string[] {
  return pattern.split(/[\\/]/).filter(isName);
}

function compile(text: string): Alternative {
  const segments: string[] = [];
  for (const segment of text.split(/\/+/)) {
    if (segment === '..' && !['', '.', '..', '**'].includes(segments.at(-1) ?? '')) segments.pop();
    else segments.push(segment);
  }
  const wildcards = segments.map(segmentWildcard);
  // A final `**` names what is in a folder, but not the folder.
  return wildcards.at(-1) === ANY ? [...wildcards, (name) => name !== '..'] : wildcards;
}

function matchesAny(alternatives: readonly Alternative[], segments: readonly string[]): boolean {
  // The path of a folder may end in a slash, which its pattern need not have.
  const folder = segments.at(-1) === '' ? segments.slice(0, -1) : undefined;
  return alternatives.some(
    (wildcards) => matchesWildcards(wildcards, segments) || (folder && matchesWildcards(wildcards, folder)),
  );
}
