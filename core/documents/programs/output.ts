import type { Edit, Fix } from '../../markup/document';
import { firstAfter, type Span } from '../../markup/tree';
import type { PhoneDocument } from '../read-document';
import type { Literal } from './literal';
import type { Hole } from './values';

/** Where a piece of a program stands in the text that the program writes. */
export interface Segment<Piece> extends Span {
  readonly piece: Piece;
}

/** A finding on a tag that is put together from several strings marks them all, unless they lie far apart. */
const LONGEST_MARK = 200;

/** One text that a program writes, as a document of its own, and the way between its offsets and the program's. */
export class ProgramOutput {
  constructor(
    readonly document: PhoneDocument,
    private readonly literals: readonly Segment<Literal>[],
    readonly holes: readonly Segment<Hole>[],
  ) {}

  /** Undefined when the span begins in something that the program computes. */
  spanInSource({ start, end }: Span): Span | undefined {
    const first = this.literalAt(start) ?? (start === end ? this.literalAt(start - 1) : undefined);
    if (!first) return undefined;
    const from = offsetIn(first, start);
    const last = this.literalAt(end - 1);
    const to = last ? offsetIn(last, end) : -1;
    const next = this.literalAt(end);
    const isInOrder = to >= from && to - from <= LONGEST_MARK && (!next || offsetIn(next, end) >= to);
    if (last === first || isInOrder) return { start: from, end: to };
    // A value that a helper has begun is ended by its caller, whose part is the likelier to be wrong, unless it is a number.
    const marked = last && !last.piece.isNumber && this.document.text[start] !== '<' ? last : first;
    return {
      start: offsetIn(marked, Math.max(start, marked.start)),
      end: offsetIn(marked, Math.min(end, marked.end)),
    };
  }

  /** The edit as its string must have it. Undefined unless it lies in one string, which can hold its text. */
  editInSource({ start, end, text }: Edit): Edit | undefined {
    for (const segment of [this.literalAt(start === end ? start - 1 : start), this.literalAt(start)]) {
      const quoted = segment && end <= segment.end ? segment.piece.quoting(text) : undefined;
      if (segment && quoted !== undefined)
        return { start: offsetIn(segment, start), end: offsetIn(segment, end), text: quoted };
    }
    return undefined;
  }

  /** A string may have other uses than the one that we have seen, so the fix is always a guess. */
  fixInSource({ title, edits }: Fix): Fix | undefined {
    const moved = edits.map((edit) => this.editInSource(edit));
    if (!moved.every((edit) => edit !== undefined)) return undefined;
    const sorted = moved.toSorted((a, b) => a.start - b.start);
    const overlaps = sorted.some((edit, index) => edit.start < (sorted[index - 1]?.end ?? 0));
    return overlaps ? undefined : { title, edits: sorted, isGuess: true };
  }

  /** Where an offset of the program stands in the output. Undefined when it is in none of its strings. */
  offsetInOutput(offset: number): number | undefined {
    for (const { start, piece } of this.literals) {
      const { offsets, quoting } = piece;
      if (offset < (offsets[0] ?? 0) || offset > (offsets.at(-1) ?? 0) || quoting('') === undefined) continue;
      return start + offsets.findLastIndex((at) => at <= offset);
    }
    return undefined;
  }

  private literalAt(offset: number): Segment<Literal> | undefined {
    const segment = this.literals[firstAfter(this.literals, offset)];
    return segment && segment.start <= offset ? segment : undefined;
  }
}

function offsetIn({ start, piece }: Segment<Literal>, offset: number): number {
  return piece.offsets[offset - start] ?? 0;
}
