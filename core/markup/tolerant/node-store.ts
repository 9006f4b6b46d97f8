import type { Attribute, Element, Node, Span, Text } from '../tree';
import { AttributeStore } from './attribute-store';
import { IntRows } from './int-rows';
import { decodeSoundReferences } from './sound-references';

/** What a row says of an element. */
const enum Column {
  NameEnd,
  StartTagEnd,
  ContentEnd,
  /** Zero when it has no end tag. */
  EndTagStart,
  /** How many of the rows that follow are its content. */
  ContentRows,
  FirstAttribute,
  AttributesEnd,
  Count,
}

export interface Place {
  readonly start: number;
  /** How many rows come before it. */
  readonly row: number;
}

export interface EndTag extends Span, Place {
  readonly kind: 'end-tag';
  readonly nameStart: number;
  readonly nameEnd: number;
}

const NO_ATTRIBUTES: readonly Attribute[] = [];

/**
 * The nodes of a document, a row for each, in source order. Text has no row: it is whatever lies between them.
 * A tree of objects would cost a large page more time in garbage collection than in parsing, so texts, attributes
 * and lists of children are made only when they are asked for.
 */
export class NodeStore {
  readonly attributes: AttributeStore;
  readonly rows = new IntRows<Column>(Column.Count);
  private readonly items: (Node | EndTag)[] = [];

  constructor(private readonly text: string) {
    this.attributes = new AttributeStore(text);
  }

  get length(): number {
    return this.items.length;
  }

  /** A text needs a row when its source does not tell its value, and an end tag when it may close nothing. */
  add(item: Node | EndTag): void {
    this.items.push(item);
    this.rows.add();
  }

  /** Its attributes are those added since `firstAttribute`. */
  addElement(
    name: string,
    tag: Span,
    nameEnd: number,
    firstAttribute: number,
    selfClosing: boolean,
  ): DraftElement {
    const { rows, length: row } = this;
    const element = new DraftElement(name, tag.start, tag.end, selfClosing, this, row);
    this.add(element);
    rows.set(row, Column.NameEnd, nameEnd);
    rows.set(row, Column.StartTagEnd, tag.end);
    rows.set(row, Column.FirstAttribute, firstAttribute);
    rows.set(row, Column.AttributesEnd, this.attributes.length);
    return element;
  }

  /** The nodes that fill a part of the text, without what they hold. `row` is the first that can lie there. */
  siblings(row: number, from: number, to: number): Node[] {
    const nodes: Node[] = [];
    let done = from;
    for (; row < this.length; row += 1 + this.rows.get(row, Column.ContentRows)) {
      const item = this.items[row];
      if (!item || item.start >= to) break;
      if (item.start > done) nodes.push(new SoundText(done, item.start, this.text));
      if (item.kind !== 'end-tag') nodes.push(item);
      done = Math.max(done, item.end);
    }
    if (to > done) nodes.push(new SoundText(done, to, this.text));
    return nodes;
  }
}

/** An element, with the means to settle its place in the tree. */
export class DraftElement implements Element {
  parent: Element | undefined;

  constructor(
    readonly name: string,
    readonly start: number,
    public end: number,
    readonly selfClosing: boolean,
    private readonly store: NodeStore,
    readonly row: number,
  ) {}

  get kind(): 'element' {
    return 'element';
  }

  get nameEnd(): number {
    return this.cell(Column.NameEnd);
  }

  get nameSpan(): Span {
    return { start: this.start + 1, end: this.nameEnd };
  }

  get startTag(): Span {
    return { start: this.start, end: this.cell(Column.StartTagEnd) };
  }

  get endTag(): Span | undefined {
    const start = this.cell(Column.EndTagStart);
    return start === 0 ? undefined : { start, end: this.end };
  }

  get children(): readonly Node[] {
    return this.store.siblings(this.row + 1, this.cell(Column.StartTagEnd), this.cell(Column.ContentEnd));
  }

  get attributes(): readonly Attribute[] {
    const first = this.cell(Column.FirstAttribute);
    const count = this.cell(Column.AttributesEnd) - first;
    if (count === 0) return NO_ATTRIBUTES;
    const attributes = new Array<Attribute>(count);
    for (let index = 0; index < count; index++) attributes[index] = this.store.attributes.at(first + index);
    return attributes;
  }

  attribute(name: string): Attribute | undefined {
    const { attributes } = this.store;
    const end = this.cell(Column.AttributesEnd);
    for (let row = this.cell(Column.FirstAttribute); row < end; row++) {
      if (attributes.nameAt(row) === name) return attributes.at(row);
    }
    return undefined;
  }

  pairWith(endTag: Span): void {
    this.store.rows.set(this.row, Column.EndTagStart, endTag.start);
    this.end = endTag.end;
  }

  /** Its content ends where a tag, or the end of the text, begins. */
  closeBefore({ row, start }: Place): void {
    this.store.rows.set(this.row, Column.ContentRows, row - this.row - 1);
    this.store.rows.set(this.row, Column.ContentEnd, start);
  }

  private cell(column: Column): number {
    return this.store.rows.get(this.row, column);
  }
}

class SoundText implements Text {
  private decoded: string | undefined;

  constructor(
    readonly start: number,
    readonly end: number,
    private readonly source: string,
  ) {}

  get kind(): 'text' {
    return 'text';
  }

  get cdata(): boolean {
    return false;
  }

  get value(): string {
    return (this.decoded ??= decodeSoundReferences(this.source.slice(this.start, this.end)));
  }
}
