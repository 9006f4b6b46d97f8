import { ELEMENTS } from '../facts/elements';
import type { MarkupDocument } from '../markup/document';
import { holds, type Element, type Span } from '../markup/tree';

/** The start tag that holds the cursor, read from the text because it is usually unfinished. */
interface OpenTag {
  readonly name: string;
  readonly start: number;
  /** The attributes other than the one at the cursor, with their values as written. */
  readonly others: ReadonlyMap<string, string>;
}

export interface TagCursor {
  readonly in: 'start-tag' | 'end-tag';
  readonly span: Span;
  readonly tagStart: number;
}

export interface AttributeCursor {
  readonly in: 'attribute';
  readonly span: Span;
  readonly tag: OpenTag;
  readonly hasValue: boolean;
}

export interface ValueCursor {
  readonly in: 'value';
  readonly span: Span;
  readonly tag: OpenTag;
  readonly attribute: string;
  readonly quoted: boolean;
}

/** What is being typed. `span` covers the whole word or value, on both sides of the cursor. */
type Cursor = { readonly in: 'text'; readonly span: Span } | TagCursor | AttributeCursor | ValueCursor;

interface RawAttribute {
  readonly name: string;
  readonly nameSpan: Span;
  readonly valueSpan: Span | undefined;
  readonly quoted: boolean;
}

const OPAQUE_SECTIONS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

/** Undefined where no markup can be typed, as in a comment. */
export function cursorAt(text: string, offset: number): Cursor | undefined {
  const before = text.slice(0, offset);
  if (OPAQUE_SECTIONS.some(([open, close]) => before.lastIndexOf(open) > before.lastIndexOf(close))) {
    return undefined;
  }
  const inText: Cursor = { in: 'text', span: { start: offset, end: offset } };
  const tagStart = before.lastIndexOf('<');
  if (tagStart < 0) return inText;

  const isEndTag = before[tagStart + 1] === '/';
  const nameStart = tagStart + (isEndTag ? 2 : 1);
  const name = matchAt(/[\w:.-]*/y, text, nameStart);
  const span = { start: nameStart, end: nameStart + name.length };
  if (offset <= span.end) return { in: isEndTag ? 'end-tag' : 'start-tag', tagStart, span };
  if (isEndTag || name === '') return before.includes('>', tagStart) ? inText : undefined;

  const { attributes, end } = scanAttributes(text, span.end);
  if (offset > end) return inText;
  return cursorInTag(text, offset, { name: name.toLowerCase(), start: tagStart }, attributes);
}

function cursorInTag(
  text: string,
  offset: number,
  startTag: Omit<OpenTag, 'others'>,
  attributes: readonly RawAttribute[],
): Cursor | undefined {
  const current = attributes.find(
    ({ nameSpan, valueSpan }) => holds(nameSpan, offset) || holds(valueSpan, offset),
  );
  const others = attributes
    .filter((attribute) => attribute !== current)
    .map(
      ({ name, valueSpan }) => [name, valueSpan ? text.slice(valueSpan.start, valueSpan.end) : ''] as const,
    );
  const tag = { ...startTag, others: new Map(others) };
  if (!current) {
    const span = { start: offset, end: offset };
    return /\s/.test(text.charAt(offset - 1)) ? { in: 'attribute', tag, span, hasValue: false } : undefined;
  }
  const { name, nameSpan, valueSpan, quoted } = current;
  return valueSpan && holds(valueSpan, offset)
    ? { in: 'value', tag, attribute: name, span: valueSpan, quoted }
    : { in: 'attribute', tag, span: nameSpan, hasValue: valueSpan !== undefined };
}

const ATTRIBUTE_START = /\s*(?<name>[^\s<>/="']+)(?<equals>\s*=(?:\s*(?<quote>["']))?)?/dy;
const QUOTED_VALUES: Readonly<Record<string, RegExp>> = {
  '"': /[^"<]*"(?![\w"'])/y,
  "'": /[^'<]*'(?![\w"'])/y,
};

function scanAttributes(text: string, start: number): { attributes: RawAttribute[]; end: number } {
  const attributes: RawAttribute[] = [];
  let end = start;
  for (;;) {
    ATTRIBUTE_START.lastIndex = end;
    const { name, equals, quote } = ATTRIBUTE_START.exec(text)?.indices?.groups ?? {};
    if (!name) return { attributes, end: end + matchAt(/\s*/y, text, end).length };
    const value = equals && scanValue(text, equals[1], quote ? text.slice(...quote) : '');
    attributes.push({
      name: text.slice(...name).toLowerCase(),
      nameSpan: { start: name[0], end: name[1] },
      valueSpan: value?.span,
      quoted: quote !== undefined,
    });
    end = value?.next ?? name[1];
  }
}

/** A quoted value ends at its quote. While that is still missing, it ends where an unquoted one would. */
function scanValue(text: string, start: number, quote: string): { span: Span; next: number } {
  const pattern = QUOTED_VALUES[quote];
  const closed = pattern && matchAt(pattern, text, start);
  if (closed) return { span: { start, end: start + closed.length - 1 }, next: start + closed.length };
  const end = start + matchAt(/[^\s<>]*?(?=\/>|[\s<>]|$)/y, text, start).length;
  return { span: { start, end }, next: end };
}

function matchAt(stickyPattern: RegExp, text: string, offset: number): string {
  stickyPattern.lastIndex = offset;
  return stickyPattern.exec(text)?.[0] ?? '';
}

/** The elements that are open at `offset`, innermost first. One without an end tag lasts as long as its parent. */
export function openElements({ elements }: MarkupDocument, offset: number): Element[] {
  let open: Element[] = [];
  for (let element = elements.findLast(({ start }) => start < offset); element; element = element.parent) {
    if (element.endTag && element.endTag.start < offset) open = [];
    else if (element.endTag ?? !(element.selfClosing || ELEMENTS.get(element.name)?.empty))
      open.push(element);
  }
  return open;
}
