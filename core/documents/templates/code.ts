import { firstAfter, type Span } from '../../markup/tree';

/** What a piece of template code does to the page. */
export interface Effect {
  /** `markup` may open or close elements, as an include does. `text` is taken to leave them balanced. */
  readonly prints: 'nothing' | 'text' | 'markup';
  /** How it enters and leaves branches and loop bodies. An `else` leaves one and enters the next. */
  readonly flow: readonly ('enter' | 'leave')[];
}

/** A piece of template code with its delimiters. */
export interface Code extends Span, Effect {}

export const SILENT: Effect = { prints: 'nothing', flow: [] };
export const TEXT: Effect = { prints: 'text', flow: [] };
export const MARKUP: Effect = { prints: 'markup', flow: [] };
export const ENTER: Effect = { prints: 'nothing', flow: ['enter'] };
export const ELSE: Effect = { prints: 'nothing', flow: ['leave', 'enter'] };
export const LEAVE: Effect = { prints: 'nothing', flow: ['leave'] };
/** The content of a block stands in for a part of another file, so it is a scope of its own. */
export const BLOCK: Effect = { prints: 'markup', flow: ENTER.flow };

/** The first of the spans that shares a character with this one, or has it strictly inside if it is empty. */
export function firstOverlap<T extends Span>(spans: readonly T[], { start, end }: Span): T | undefined {
  const next = spans[firstAfter(spans, start)];
  return next && next.start < end ? next : undefined;
}
