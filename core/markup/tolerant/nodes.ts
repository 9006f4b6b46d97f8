import type { Attribute, Element, Node, Span } from '../tree';

// A page has tens of thousands of nodes, and few of their spans are ever asked for. So the nodes hold offsets.

/** Most elements lack attributes or children, and share this instead of each owning an empty array. */
export const NONE: readonly never[] = [];

const NOWHERE = -1;

/** An element whose place in the tree is still being worked out. */
export class DraftElement implements Element {
  readonly kind = 'element';
  end: number;
  parent: Element | undefined;
  children: readonly Node[] = NONE;
  private endTagStart = NOWHERE;

  constructor(
    readonly name: string,
    readonly start: number,
    readonly nameEnd: number,
    private readonly startTagEnd: number,
    readonly selfClosing: boolean,
    readonly attributes: readonly Attribute[],
  ) {
    this.end = startTagEnd;
  }

  get nameSpan(): Span {
    return { start: this.start + 1, end: this.nameEnd };
  }

  get startTag(): Span {
    return { start: this.start, end: this.startTagEnd };
  }

  get endTag(): Span | undefined {
    return this.endTagStart === NOWHERE ? undefined : { start: this.endTagStart, end: this.end };
  }

  pairWith(endTag: Span): void {
    this.endTagStart = endTag.start;
    this.end = endTag.end;
  }
}

export class ReadAttribute implements Attribute {
  constructor(
    readonly name: string,
    readonly value: string,
    readonly start: number,
    readonly end: number,
    private readonly nameEnd: number,
    private readonly valueStart = NOWHERE,
    private readonly valueEnd = NOWHERE,
  ) {}

  get nameSpan(): Span {
    return { start: this.start, end: this.nameEnd };
  }

  get valueSpan(): Span | undefined {
    return this.valueStart === NOWHERE ? undefined : { start: this.valueStart, end: this.valueEnd };
  }
}
