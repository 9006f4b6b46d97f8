import type { Edit, Fix, MarkupProblem } from './document';

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function replacement(start: number, end: number, text: string): Edit {
  return { start, end, text };
}

export function fixOf(title: string, ...edits: Edit[]): Fix {
  return { title, edits };
}

/** Marks a fix that is offered, but never applied unasked. */
export function guess({ title, edits }: Fix): Fix {
  return { title, edits, isGuess: true };
}

export function certainIf(isCertain: boolean, fix: Fix): Fix {
  return isCertain ? fix : guess(fix);
}

/** The best first. */
export function fixesOf({ fix, alternative }: MarkupProblem): Fix[] {
  if (!fix) return alternative ? [alternative] : [];
  return alternative ? [fix, alternative] : [fix];
}

/** The edits must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) throw new RangeError(`Edits overlap at offset ${String(edit.start)}.`);
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/**
 * The edits of as many fixes, given in source order, as can be applied together. Later fixes go first, so that
 * end tags inserted at one offset close the innermost element first.
 */
export function compatibleEdits(text: string, fixes: readonly Fix[]): Edit[] {
  // Slot 2n is the gap before character n, and slot 2n + 1 is that character.
  const replaced = new Uint8Array(2 * text.length + 1);
  const insertedAt = new Uint8Array(replaced.length);
  const isFree = ({ start, end }: Edit): boolean =>
    start === end
      ? replaced[2 * start] === 0
      : [replaced, insertedAt].every((slots) => !slots.subarray(2 * start + 1, 2 * end).includes(1));

  return fixes.toReversed().flatMap(({ edits }) => {
    if (!edits.every(isFree)) return [];
    for (const { start, end } of edits) {
      if (start === end) insertedAt[2 * start] = 1;
      else replaced.fill(1, 2 * start + 1, 2 * end);
    }
    return edits;
  });
}
