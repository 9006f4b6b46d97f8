import { isSpelled } from '../markup/characters';
import type { Fix, MarkupDocument } from '../markup/document';
import type { Element, Span } from '../markup/tree';

/** Renames both tags, so that the page stays well-formed. */
export function renameElement({ name: old, nameSpan, endTag }: Element, name: string): Fix {
  const spans: Span[] = [nameSpan];
  if (endTag) spans.push({ start: endTag.start + 2, end: endTag.start + 2 + old.length });
  return { title: `Change to <${name}>`, edits: spans.map(({ start, end }) => ({ start, end, text: name })) };
}

export function sourceOf({ text }: MarkupDocument, { start, end }: Span): string {
  return text.slice(start, end);
}

/** Whether a name that was read at the offset has this very spelling there. */
export function isWritten({ text }: MarkupDocument, offset: number, name: string): boolean {
  return isSpelled(text, offset, offset + name.length, name);
}

/** The span without the white space at its ends. */
export function trimmedSpan(markup: MarkupDocument, span: Span): Span {
  const source = sourceOf(markup, span);
  return { start: span.end - source.trimStart().length, end: span.start + source.trimEnd().length };
}
