import { nameSpans, sourceOf } from '../checks/spelling';
import { ELEMENTS } from '../facts/elements';
import type { MarkupDocument } from '../markup/document';
import { holds, type Element, type Span } from '../markup/tree';
import { cursorAt, openElements } from './cursor';
import type { Insertion } from './suggestion';

export function elementNamedAt({ elements }: MarkupDocument, offset: number): Element | undefined {
  return elements.findLast(
    (element) => holds(element, offset) && nameSpans(element).some((span) => holds(span, offset)),
  );
}

/** The two names to edit as one, when the cursor is in either. */
export function linkedNames(markup: MarkupDocument, offset: number): Span[] | undefined {
  const element = elementNamedAt(markup, offset);
  const spans = element ? nameSpans(element) : [];
  const [opening, closing] = spans.map((span) => sourceOf(markup, span));
  return closing !== undefined && opening === closing ? spans : undefined;
}

/** What finishes the tag, now that the user has typed the `>` or `/` before `offset`. */
export function closeTag(markup: MarkupDocument, offset: number): Insertion | undefined {
  const { text } = markup;
  if (text[offset - 1] === '>') return closeStartTag(markup, offset);
  if (!text.endsWith('</', offset) || /[\w>]/.test(text.charAt(offset))) return undefined;
  const [element] = cursorAt(text, offset) ? openElements(markup, offset - '</'.length) : [];
  if (!element || (element.endTag && element.endTag.start >= offset && !lacksEndTag(markup, element)))
    return undefined;
  return { start: offset, end: offset, text: `${sourceOf(markup, element.nameSpan)}>` };
}

function closeStartTag(markup: MarkupDocument, offset: number): Insertion | undefined {
  const element = markup.elements.find(({ startTag }) => startTag.end === offset);
  if (!element || element.selfClosing || !lacksEndTag(markup, element)) return undefined;
  return ELEMENTS.get(element.name)?.empty
    ? { start: offset - 1, end: offset, text: '/>' }
    : { start: offset, end: offset, text: '', after: `</${sourceOf(markup, element.nameSpan)}>` };
}

/** A new element may have taken the end tag of an enclosing one of the same name. */
function lacksEndTag({ elements }: MarkupDocument, { name, start }: Element): boolean {
  return elements.some(
    (open) => open.name === name && !open.endTag && !open.selfClosing && holds(open, start),
  );
}
