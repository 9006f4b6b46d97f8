import { skipSpace } from './characters';

/** Offsets into the document's text, in UTF-16 code units. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Attribute extends Span {
  /** In lower case, because the emulator matches names in any case. `nameSpan` has the spelling. */
  readonly name: string;
  /** With references decoded. Empty when the attribute has no value. */
  readonly value: string;
  readonly nameSpan: Span;
  /** Inside the quotes. Undefined when the attribute has no value. */
  readonly valueSpan: Span | undefined;
}

/** Its span runs from the start tag to the end tag, or to where the parser closed it. */
export interface Element extends Span {
  readonly kind: 'element';
  /** In lower case. `nameSpan` has the spelling. */
  readonly name: string;
  readonly nameSpan: Span;
  readonly startTag: Span;
  /** Undefined for `<br/>`, and when the end tag is missing. */
  readonly endTag: Span | undefined;
  /** The name in an end tag that has more or less than `</name>`. Read it through `endNameOf`. */
  readonly oddEndName: Span | undefined;
  readonly selfClosing: boolean;
  readonly attributes: readonly Attribute[];
  readonly children: readonly Node[];
  readonly parent: Element | undefined;
}

export interface Text extends Span {
  readonly kind: 'text';
  /** With references decoded and white space as written. */
  readonly value: string;
  readonly cdata: boolean;
}

export interface Comment extends Span {
  readonly kind: 'comment';
  readonly value: string;
}

/** The XML declaration, a doctype or a processing instruction. */
export interface Declaration extends Span {
  readonly kind: 'xml-declaration' | 'doctype' | 'instruction';
}

export type Node = Element | Text | Comment | Declaration;

/** Where the end tag has its name, which may differ from the element's or be empty. */
export function endNameOf({ endTag, oddEndName }: Element): Span | undefined {
  return oddEndName ?? (endTag && { start: endTag.start + '</'.length, end: endTag.end - '>'.length });
}

/** The first attribute of that name. */
export function attributeOf(element: Element, name: string): Attribute | undefined {
  for (const attribute of element.attributes) if (attribute.name === name) return attribute;
  return undefined;
}

export function attributeValue(element: Element, name: string): string | undefined {
  return attributeOf(element, name)?.value;
}

/** Whether nothing but white space and wanted elements is written between the element's tags. */
export function holdsOnly(text: string, element: Element, isWanted: (child: Element) => boolean): boolean {
  let done = element.startTag.end;
  for (const child of element.children) {
    if (child.kind !== 'element') continue;
    if (skipSpace(text, done) < child.start || !isWanted(child)) return false;
    done = child.end;
  }
  return skipSpace(text, done) >= (element.endTag?.start ?? element.end);
}

/** The nearest enclosing element of that name. */
export function ancestorNamed(element: Element, name: string): Element | undefined {
  let ancestor = element.parent;
  while (ancestor && ancestor.name !== name) ancestor = ancestor.parent;
  return ancestor;
}

/** Whether a cursor at the offset stands in the span, or at one of its ends. */
export function holds(span: Span | undefined, offset: number): boolean {
  return !!span && span.start <= offset && offset <= span.end;
}

/** The index of the first span that ends after the offset. The spans are in order and do not overlap. */
export function firstAfter(spans: readonly Span[], offset: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((spans[middle]?.end ?? Infinity) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function shiftedBy<T extends Span>(span: T, by: number): T {
  return { ...span, start: span.start + by, end: span.end + by };
}
