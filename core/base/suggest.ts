import { InputError } from './errors';

/** A word that is not known. The message ends with the suggestion and then the list of choices. */
export class MisspellingError extends InputError {
  constructor(
    /** The message without its suggestion and choices. */
    readonly complaint: string,
    readonly meant: string | undefined,
    choices?: string,
  ) {
    super(complaint + didYouMean(meant) + (choices === undefined ? '' : ` ${choices}`));
  }
}

/** The candidate that `word` most likely misspells, ignoring case. Undefined when none is near. */
export function closest<T extends string>(word: string, candidates: Iterable<T>): T | undefined {
  const typed = word.toLowerCase();
  let best: T | undefined;
  let edits = Math.min(3, Math.max(1, Math.floor(typed.length / 3)));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) > edits) continue;
    const known = candidate.toLowerCase();
    // A later candidate wins only if it is nearer than this one.
    for (; isWithin(edits, typed, 0, known, 0); edits--) best = candidate;
  }
  return best;
}

/** A sentence to append to a message, with its leading space. Empty without a suggestion. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}

/**
 * Whether so many insertions, deletions, substitutions and swaps of neighbours turn the rest of `a` into the rest
 * of `b`. With so few edits, trying each at every difference is far cheaper than a table of distances.
 */
function isWithin(edits: number, a: string, i: number, b: string, j: number): boolean {
  if (Math.abs(a.length - i - (b.length - j)) > edits) return false;
  for (; i < a.length && j < b.length; i++, j++) {
    if (a.charCodeAt(i) === b.charCodeAt(j)) continue;
    const left = edits - 1;
    return (
      left >= 0 &&
      (isWithin(left, a, i + 1, b, j + 1) ||
        isWithin(left, a, i + 1, b, j) ||
        isWithin(left, a, i, b, j + 1) ||
        (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(left, a, i + 2, b, j + 2)))
    );
  }
  return true;
}
