import type { Element, Node, Span } from '../tree';

/** An element while the parser still has to settle its end, its parent and its children. */
export type DraftElement = { -readonly [Field in keyof Element]: Element[Field] };

export interface EndTag extends Span {
  readonly kind: 'end-tag';
  /** Empty when the tag has no name. */
  readonly nameSpan: Span;
}

export type Tag = DraftElement | EndTag;

/** A piece of the text. An element stands for its start tag. */
export type Token = Tag | Exclude<Node, Element>;

export function isTag(token: Token): token is Tag {
  return token.kind === 'element' || token.kind === 'end-tag';
}

export function setEndTag(element: DraftElement, { start, end, nameSpan }: EndTag): void {
  element.endTag = { start, end };
  element.oddEndName = nameSpan.start === start + 2 && nameSpan.end === end - 1 ? undefined : nameSpan;
  element.end = end;
}
