import { INPUT_LIMITS } from '../../facts/limits';
import type { Fix, MarkupProblem, MarkupProblemKind } from '../document';
import { guess } from '../edits';
import type { Source } from '../source';
import { EntityTable } from '../strict/entity-table';
import type { Element, Span } from '../tree';
import type { EndTag } from './tokens';

/** More than anyone can read. It bounds the memory that a file of nothing but mistakes takes. */
const MAX_PROBLEMS = 50_000;
const MAX_QUOTED_LENGTH = 40;

/** Finds a string from offsets that never go back, in linear time over all searches. */
class Lookahead {
  private found = -1;

  constructor(
    private readonly text: string,
    private readonly needle: string,
  ) {}

  /** The next offset of the string, or the length of the text. */
  from(offset: number): number {
    if (this.found < offset) {
      const index = this.text.indexOf(this.needle, offset);
      this.found = index < 0 ? this.text.length : index;
    }
    return this.found;
  }
}

/** Ends the parse of a text that is over `INPUT_LIMITS.markupItems`. */
export class TooManyItems extends Error {}

/** What the stages of one tolerant parse share. */
export class Context {
  readonly text: string;
  readonly problems: MarkupProblem[] = [];
  readonly entities = new EntityTable();
  /** Tags that are too broken for their pairing to mean anything. Each already has its problem. */
  readonly halfTyped = new Set<Element | EndTag>();
  /** Stretches that can be read in more than one way, so that no fix inside them is certain. */
  readonly ambiguous: Span[] = [];
  /** The fixes that add or move an end tag. Each holds only if all the other tags pair up as they seem to. */
  readonly pairingFixes = new Set<Fix>();
  /** Only a strict reading can tell whether the phone accepts the document. */
  inDoubt = false;
  /** How many characters declared entities have added. */
  expanded = 0;
  expandsEntities = true;
  private items = 0;

  readonly lessThan: Lookahead;
  readonly greaterThan: Lookahead;
  readonly ampersand: Lookahead;
  readonly cdataEnd: Lookahead;
  readonly commentEnd: Lookahead;
  readonly instructionEnd: Lookahead;
  readonly scriptEnd: Lookahead;

  constructor(readonly source: Source) {
    this.text = source.text;
    this.lessThan = new Lookahead(this.text, '<');
    this.greaterThan = new Lookahead(this.text, '>');
    this.ampersand = new Lookahead(this.text, '&');
    this.cdataEnd = new Lookahead(this.text, ']]>');
    this.commentEnd = new Lookahead(this.text, '-->');
    this.instructionEnd = new Lookahead(this.text, '?>');
    this.scriptEnd = new Lookahead(this.text, '</script');
  }

  countItems(count = 1): void {
    this.items += count;
    if (this.items > INPUT_LIMITS.markupItems) throw new TooManyItems();
  }

  report(kind: MarkupProblemKind, { start, end }: Span, message: string, fix?: Fix, alternative?: Fix): void {
    this.countItems();
    if (kind !== 'dropped-entity') this.inDoubt = true;
    if (this.problems.length >= MAX_PROBLEMS) return;
    this.problems.push({ kind, start, end, message, fix, alternative: alternative && guess(alternative) });
  }

  /** Notes that the fix is one of `pairingFixes`. */
  pairing(fix: Fix): Fix {
    this.pairingFixes.add(fix);
    return fix;
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The text of a span, cut to a length that suits a message. */
  excerpt({ start, end }: Span): string {
    return end - start > MAX_QUOTED_LENGTH
      ? `${this.text.slice(start, start + MAX_QUOTED_LENGTH)}…`
      : this.text.slice(start, end);
  }

  /** Where broken markup most likely ends: after the next `>`, unless another `<` comes first. */
  likelyEnd(from: number): number {
    const close = this.greaterThan.from(from);
    const next = this.lessThan.from(from);
    return close < next ? close + 1 : next;
  }
}

export function span(start: number, end: number): Span {
  return { start, end };
}
