import type { Attribute, Span } from '../tree';
import { IntRows } from './int-rows';

const enum Column {
  Start,
  End,
  NameEnd,
  /** Zero when the attribute has no value. */
  ValueStart,
  ValueEnd,
  /** Which of the decoded values is its own, counted from 1. Zero when the value is just as it is written. */
  Decoded,
  Count,
}

/** Up to this many names, comparing each pair is faster than filling a set. */
const FEW = 8;

/** The attributes of a document, a row for each, in source order. */
export class AttributeStore {
  private readonly rows = new IntRows<Column>(Column.Count);
  private readonly names: string[] = [];
  private readonly decoded: string[] = [];

  constructor(private readonly text: string) {}

  get length(): number {
    return this.rows.length;
  }

  add(name: string, nameSpan: Span, end: number, valueSpan?: Span, decodedValue?: string): void {
    const { rows } = this;
    const row = rows.add();
    rows.set(row, Column.Start, nameSpan.start);
    rows.set(row, Column.End, end);
    rows.set(row, Column.NameEnd, nameSpan.end);
    rows.set(row, Column.ValueStart, valueSpan?.start ?? 0);
    rows.set(row, Column.ValueEnd, valueSpan?.end ?? 0);
    this.names.push(name);
    if (decodedValue !== undefined) rows.set(row, Column.Decoded, this.decoded.push(decodedValue));
  }

  /** Whether two of the attributes from that row on have one name, in any letter case. */
  repeatsNameSince(first: number): boolean {
    const { names } = this;
    if (names.length - first > FEW) return new Set(names.slice(first)).size < names.length - first;
    for (let later = first + 1; later < names.length; later++) {
      for (let earlier = first; earlier < later; earlier++) if (names[earlier] === names[later]) return true;
    }
    return false;
  }

  nameAt(row: number): string {
    return this.names[row] ?? '';
  }

  at(row: number): Attribute {
    return new StoredAttribute(this.nameAt(row), this, row);
  }

  valueAt(row: number): string {
    const place = this.rows.get(row, Column.Decoded);
    if (place > 0) return this.decoded[place - 1] ?? '';
    return this.text.slice(this.offset(row, Column.ValueStart), this.offset(row, Column.ValueEnd));
  }

  offset(row: number, column: Column): number {
    return this.rows.get(row, column);
  }
}

class StoredAttribute implements Attribute {
  constructor(
    readonly name: string,
    private readonly store: AttributeStore,
    private readonly row: number,
  ) {}

  get value(): string {
    return this.store.valueAt(this.row);
  }

  get start(): number {
    return this.store.offset(this.row, Column.Start);
  }

  get end(): number {
    return this.store.offset(this.row, Column.End);
  }

  get nameSpan(): Span {
    return { start: this.start, end: this.store.offset(this.row, Column.NameEnd) };
  }

  get valueSpan(): Span | undefined {
    const start = this.store.offset(this.row, Column.ValueStart);
    return start === 0 ? undefined : { start, end: this.store.offset(this.row, Column.ValueEnd) };
  }
}
