import { applyEdits, compatibleEdits } from '../markup/edits';
import type { Finding } from './finding';

/** One fix may uncover the next, but a page that never settles must not hang the editor. */
const MAX_ROUNDS = 20;

/** Applies every fix that is certain, and checks again, until nothing changes. */
export function fixAll(text: string, check: (text: string) => readonly Finding[]): string {
  let current = text;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const fixes = check(current)
      .toSorted((a, b) => a.start - b.start)
      .flatMap(({ fixes: [best] }) => (best && !best.isGuess ? [best] : []));
    const next = applyEdits(current, compatibleEdits(current, fixes));
    if (next === current) break;
    current = next;
  }
  return current;
}
