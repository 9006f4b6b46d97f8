import { isSpelled } from '../markup/characters';
import type { Fix, MarkupDocument } from '../markup/document';
import { endNameOf, type Element, type Span } from '../markup/tree';

/** Where the element's name stands in its start tag and, if it has one, in its end tag. */
export function nameSpans(element: Element): Span[] {
  const endName = endNameOf(element);
  return endName ? [element.nameSpan, endName] : [element.nameSpan];
}

/** Renames both tags, so that the page stays well-formed. */
export function renameElement(element: Element, name: string): Fix {
  const edits = nameSpans(element).map(({ start, end }) => ({ start, end, text: name }));
  return { title: `Change to <${name}>`, edits };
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
