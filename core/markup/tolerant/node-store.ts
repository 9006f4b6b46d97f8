import { skipName, skipSpace } from '../characters';
import { firstAfter, type Attribute, type Element, type Node, type Span } from '../tree';
import { AttributeStore } from './attribute-store';
import { IntRows } from './int-rows';
import { SoundText } from './sound-text';

const enum Column {
  Start,
  End,
  NameEnd,
  StartTagEnd,
  SelfClosing,
  ContentEnd,
  /** Zero when it has no end tag. */
  EndTagStart,
  /** They have the rows that follow its own. */
  Descendants,
  FirstAttribute,
  AttributesEnd,
  Count,
}

export interface EndTag extends Span {
  readonly kind: 'end-tag';
  readonly nameStart: number;
  readonly nameEnd: number;
}

type Leaf = Exclude<Node, Element> | EndTag;

const NO_ATTRIBUTES: readonly Attribute[] = [];

/**
 * The nodes of a document, in source order. A tree of objects would cost a large page more time in garbage
 * collection than in parsing. So offsets are kept in a table, a row for each element, and text is whatever lies
 * between the other nodes. Texts, attributes and lists of children are made only when they are asked for.
 */
export class NodeStore {
  readonly elements: DraftElement[] = [];
  readonly attributes: AttributeStore;
  readonly rows = new IntRows<Column>(Column.Count);
  private readonly leaves: Leaf[] = [];

  constructor(readonly text: string) {
    this.attributes = new AttributeStore(text);
  }

  /** A text is added only when its source does not tell its value, and an end tag when it may close nothing. */
  addLeaf(leaf: Leaf): void {
    this.leaves.push(leaf);
  }

  /** Its attributes are those added since the element before it. */
  addElement(name: string, start: number, nameEnd: number, end: number, selfClosing: boolean): DraftElement {
    const { rows } = this;
    const row = rows.add();
    rows.set(row, Column.Start, start);
    rows.set(row, Column.End, end);
    rows.set(row, Column.NameEnd, nameEnd);
    rows.set(row, Column.StartTagEnd, end);
    rows.set(row, Column.SelfClosing, selfClosing ? 1 : 0);
    rows.set(row, Column.FirstAttribute, row > 0 ? rows.get(row - 1, Column.AttributesEnd) : 0);
    rows.set(row, Column.AttributesEnd, this.attributes.length);
    const element = new DraftElement(name, this, row);
    this.elements.push(element);
    return element;
  }

  /** The nodes that fill a part of the text, without what they hold. `row` is the first that can lie there. */
  siblings(row: number, from: number, to: number): Node[] {
    const { rows, elements } = this;
    const nodes: Node[] = [];
    let done = from;
    for (; row < elements.length; row += 1 + rows.get(row, Column.Descendants)) {
      const element = elements[row];
      if (!element || element.start >= to) break;
      this.fill(nodes, done, element.start);
      nodes.push(element);
      done = element.end;
    }
    this.fill(nodes, done, to);
    return nodes;
  }

  /** Appends what lies in a part of the text that has no elements. */
  private fill(nodes: Node[], from: number, to: number): void {
    if (from >= to) return;
    let done = from;
    for (let index = firstAfter(this.leaves, from); index < this.leaves.length; index++) {
      const leaf = this.leaves[index];
      if (!leaf || leaf.start >= to) break;
      if (leaf.start > done) nodes.push(new SoundText(done, leaf.start, this.text));
      if (leaf.kind !== 'end-tag') nodes.push(leaf);
      done = leaf.end;
    }
    if (to > done) nodes.push(new SoundText(done, to, this.text));
  }
}

/** An element, with the means to settle its place in the tree. */
export class DraftElement implements Element {
  parent: Element | undefined;

  constructor(
    readonly name: string,
    private readonly store: NodeStore,
    private readonly row: number,
  ) {}

  get start(): number {
    return this.cell(Column.Start);
  }

  get end(): number {
    return this.cell(Column.End);
  }

  get selfClosing(): boolean {
    return this.cell(Column.SelfClosing) === 1;
  }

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

  get endNameSpan(): Span | undefined {
    const { endTag } = this;
    if (!endTag) return undefined;
    const start = Math.min(skipSpace(this.store.text, endTag.start + '</'.length), endTag.end);
    return { start, end: Math.min(skipName(this.store.text, start), endTag.end) };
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

  holdsOnly(isWanted: (child: Element) => boolean): boolean {
    const { elements, text } = this.store;
    const lastRow = this.row + this.cell(Column.Descendants);
    let done = this.cell(Column.StartTagEnd);
    for (let row = this.row + 1; row <= lastRow;) {
      const child = elements[row];
      if (!child || skipSpace(text, done) < child.start || !isWanted(child)) return false;
      done = child.end;
      row += 1 + child.cell(Column.Descendants);
    }
    return skipSpace(text, done) >= this.cell(Column.ContentEnd);
  }

  pairWith(endTag: Span): void {
    this.store.rows.set(this.row, Column.EndTagStart, endTag.start);
    this.store.rows.set(this.row, Column.End, endTag.end);
  }

  /** Ends its content at that offset, before which the document has that many elements. */
  close(offset: number, elements: number): void {
    const { rows } = this.store;
    rows.set(this.row, Column.ContentEnd, offset);
    rows.set(this.row, Column.Descendants, elements - this.row - 1);
    if (this.cell(Column.EndTagStart) === 0) rows.set(this.row, Column.End, offset);
  }

  private cell(column: Column): number {
    return this.store.rows.get(this.row, column);
  }
}
