/** The candidate that `word` most likely misspells, ignoring case. Undefined when none is near. */
export function closest<T extends string>(word: string, candidates: Iterable<T>): T | undefined {
  const typed = word.toLowerCase();
  let best: T | undefined;
  let limit = Math.min(3, Math.max(1, Math.floor(typed.length / 3)));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) > limit) continue;
    const distance = editDistance(typed, candidate.toLowerCase(), limit);
    if (distance > limit) continue;
    best = candidate;
    limit = distance - 1;
  }
  return best;
}

/** A sentence to append to a message, with its leading space. Empty without a suggestion. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}

/** Insertions, deletions, substitutions and swaps of neighbours each count as one edit. Gives up over `limit`. */
function editDistance(a: string, b: string, limit: number): number {
  let twoAbove = new Array<number>(b.length + 1).fill(0);
  let above = twoAbove.map((_, column) => column);
  let row = twoAbove.slice();
  for (let i = 0; i < a.length; i++) {
    let least = (row[0] = i + 1);
    for (let j = 0; j < b.length; j++) {
      let distance = Math.min(at(above, j + 1) + 1, at(row, j) + 1, at(above, j) + (a[i] === b[j] ? 0 : 1));
      if (i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j])
        distance = Math.min(distance, at(twoAbove, j - 1) + 1);
      row[j + 1] = distance;
      least = Math.min(least, distance);
    }
    if (least > limit) return Infinity;
    [twoAbove, above, row] = [above, row, twoAbove];
  }
  return at(above, b.length);
}

const at = (row: readonly number[], column: number): number => row[column] ?? 0;
