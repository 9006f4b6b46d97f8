/** What we know of a string before the program has run. Values never change, so paths can share them. */

import type { Span } from '../../markup/tree';
import type { FunctionNode } from './code-tree';
import { sliceOf, type Literal } from './literal';
import type { Scope } from './state';

export type DataSource = 'a request' | 'a database' | 'a file' | 'a feed';

/** The expression that yields a value. */
export interface Place extends Span {
  /** For a variable in a PHP string, where no call can stand: the span to replace, and the quote to close. */
  readonly embedding?: Span & { readonly quote: string | undefined };
}

/** A value that is known only when the program runs. */
export interface Hole {
  readonly kind: 'hole';
  readonly place: Place;
  /**
   * `safe` is escaped or a number, and `data` is not. `entities` is escaped with names that XML lacks. `result` comes
   * from a function that we cannot see, which may well escape it. `markup` may open or close elements.
   */
  readonly holds: 'safe' | 'data' | 'entities' | 'result' | 'markup';
  readonly source?: DataSource;
  /** For an object whose class is in the file. */
  readonly instance?: Instance;
}

export interface Instance {
  /** Holds its fields. */
  readonly scope: Scope;
  readonly methods: readonly FunctionNode[];
}

/** One value after another. In a list, the leaves are items. */
export interface Sequence {
  readonly kind: 'sequence';
  readonly parts: readonly Value[];
  readonly isList: boolean;
}

export interface Choice {
  readonly kind: 'choice';
  readonly options: readonly Value[];
  /** The source of the test. Two choices with the same test probably go the same way. */
  readonly test?: string;
}

export type Value =
  | Literal
  | Hole
  | Sequence
  | Choice
  | { readonly kind: 'repeat'; readonly body: Value }
  | {
      readonly kind: 'item';
      readonly key: Value | undefined;
      readonly value: Value;
      readonly isYielded?: boolean;
    }
  | { readonly kind: 'function'; readonly node: FunctionNode; readonly scope: Scope };

export const NOTHING: Sequence = { kind: 'sequence', parts: [], isList: false };

/** An argument that is `null`, or a key that a known record lacks. Unlike an empty variable, it stays so. */
export const ABSENT: Sequence = { ...NOTHING };

export function hole(place: Place, holds: Hole['holds'], source?: DataSource): Hole {
  return { kind: 'hole', place, holds, source };
}

export function instanceOf(value: Value | undefined): Instance | undefined {
  return value?.kind === 'hole' ? value.instance : undefined;
}

export function isList(value: Value): boolean {
  if (value.kind === 'choice') return value.options.some(isList);
  return value.kind === 'item' || (value.kind === 'sequence' && value.isList);
}

export function textOf(...parts: Value[]): Value {
  return sequenceOf(parts, false);
}

export function sequenceOf(parts: readonly Value[], asList: boolean): Value {
  const kept = parts.filter((part) => part !== NOTHING);
  if (!asList && kept.length < 2) return kept[0] ?? NOTHING;
  return { kind: 'sequence', parts: kept, isList: asList };
}

export function choiceOf(options: readonly Value[], test?: string): Value {
  const [first = NOTHING] = options;
  return options.every((option) => option === first) ? first : { kind: 'choice', options, test };
}

/** What has been appended to `base` to give `value`. Undefined when it was made in another way. */
export function appendedTo(base: Value, value: Value): Value | undefined {
  if (base === NOTHING) return value;
  const tails: (readonly Value[])[] = [];
  for (let head = value; head !== base;) {
    if (head.kind !== 'sequence' || !head.parts[0]) return undefined;
    tails.push(head.parts.slice(1));
    head = head.parts[0];
  }
  return tails.length === 0 ? NOTHING : sequenceOf(tails.reverse().flat(), isList(value));
}

/** The parts in order, with sequences opened. It uses no recursion, since each append adds a level. */
export function partsOf(value: Value): Value[] {
  const parts: Value[] = [];
  const waiting = [value];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.kind === 'sequence') waiting.push(...next.parts.toReversed());
    else parts.push(next);
  }
  return parts;
}

/** The same shape, with each literal, hole and item replaced. */
export function mapLeaves(value: Value, replace: (leaf: Value) => Value, asList = isList(value)): Value {
  const map = (inner: Value): Value => mapLeaves(inner, replace, asList);
  if (value.kind === 'sequence') return sequenceOf(partsOf(value).map(map), asList);
  if (value.kind === 'choice') return choiceOf(value.options.map(map), value.test);
  return value.kind === 'repeat' ? { kind: 'repeat', body: map(value.body) } : replace(value);
}

/** Each literal, hole and item, once. */
export function leavesOf(value: Value): Value[] {
  if (!innerOf(value)) return [value];
  const leaves: Value[] = [];
  const all = new Set([value]);
  for (const next of all) {
    const inner = innerOf(next);
    if (!inner) leaves.push(next);
    else for (const part of inner) all.add(part);
  }
  return leaves;
}

function innerOf(value: Value): readonly Value[] | undefined {
  if (value.kind === 'sequence') return value.parts;
  if (value.kind === 'choice') return value.options;
  return value.kind === 'repeat' ? [value.body] : undefined;
}

/** The text, where nothing about it is open. */
export function constantOf(value: Value | undefined): string | undefined {
  if (value?.kind === 'literal') return value.text;
  const parts = value?.kind === 'sequence' && !value.isList ? partsOf(value) : undefined;
  return parts?.every((part) => part.kind === 'literal') ? parts.map(({ text }) => text).join('') : undefined;
}

/** Where any data in the value comes from. */
export function sourceOf(value: Value): DataSource | undefined {
  for (const leaf of leavesOf(value)) {
    const source =
      leaf.kind === 'item' ? sourceOf(leaf.value) : leaf.kind === 'hole' ? leaf.source : undefined;
    if (source) return source;
  }
  return undefined;
}

export function trimmedStart(value: Value, blank = /^\s*/): Value {
  const [first, ...rest] = partsOf(value);
  if (first?.kind !== 'literal') return value;
  return textOf(sliceOf(first, blank.exec(first.text)?.[0].length ?? 0), ...rest);
}
