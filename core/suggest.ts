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
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  const at = (row: number[], column: number): number => row[column] ?? Infinity;
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const substitute = at(above, j) + (a[i] === b[j] ? 0 : 1);
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? at(twoAbove, j - 1) + 1 : Infinity;
      row.push(Math.min(at(above, j + 1) + 1, at(row, j) + 1, substitute, swap));
    }
    if (Math.min(...row) > limit) return Infinity;
    [twoAbove, above] = [above, row];
  }
  return at(above, b.length);
}
