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

interface Compound {
  /** In a list, the leaves are items. */
  readonly isList: boolean;
  /** How many leaves it has, counting a shared one each time. */
  readonly size: number;
  /** Whether any of its literals has a `<`. */
  readonly hasMarkup: boolean;
}

/** One value after another. */
export interface Sequence extends Compound {
  readonly kind: 'sequence';
  readonly parts: readonly Value[];
}

export interface Choice extends Compound {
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

/** Each branch can double a value. One without markup is then not worth following, and one with it cannot be. */
const LARGEST = { choice: 256, sequence: 2000, markup: 200_000 };

export const NOTHING: Sequence = { kind: 'sequence', parts: [], isList: false, size: 1, hasMarkup: false };

/** An argument that is `null`, or a key that a known record lacks. Unlike an empty variable, it stays so. */
export const ABSENT: Sequence = { ...NOTHING };

export function hole(place: Place, holds: Hole['holds'], source?: DataSource): Hole {
  return { kind: 'hole', place, holds, source };
}

export function instanceOf(value: Value | undefined): Instance | undefined {
  return value?.kind === 'hole' ? value.instance : undefined;
}

export function isCompound(value: Value): value is Sequence | Choice {
  return value.kind === 'sequence' || value.kind === 'choice';
}

export function isList(value: Value): boolean {
  return value.kind === 'item' || (isCompound(value) && value.isList);
}

export function textOf(...parts: Value[]): Value {
  return sequenceOf(parts, false);
}

export function sequenceOf(parts: readonly Value[], asList: boolean): Value {
  const kept = parts.filter((part) => part !== NOTHING);
  if (!asList && kept.length < 2) return kept[0] ?? NOTHING;
  return bounded({
    kind: 'sequence',
    parts: kept,
    isList: asList,
    size: sizeOf(kept),
    hasMarkup: kept.some(hasMarkup),
  });
}

export function choiceOf(options: readonly Value[], test?: string): Value {
  const [first = NOTHING] = options;
  if (options.every((option) => option === first)) return first;
  return bounded({
    kind: 'choice',
    options,
    test,
    isList: options.some(isList),
    size: sizeOf(options),
    hasMarkup: options.some(hasMarkup),
  });
}

export function sizeOf(values: readonly Value[]): number {
  return values.reduce((size, value) => {
    const content = contentOf(value);
    return size + (isCompound(content) ? content.size : 1);
  }, 0);
}

function hasMarkup(value: Value): boolean {
  const content = contentOf(value);
  if (content.kind === 'literal') return content.text.includes('<');
  return isCompound(content) && content.hasMarkup;
}

function contentOf(value: Value): Value {
  return value.kind === 'item'
    ? contentOf(value.value)
    : value.kind === 'repeat'
      ? contentOf(value.body)
      : value;
}

/** A value that has grown too large becomes a hole. Throws a `RangeError` where that would lose markup. */
function bounded(value: Sequence | Choice): Value {
  if (value.size <= LARGEST[value.hasMarkup ? 'markup' : value.kind]) return value;
  if (value.hasMarkup) throw new RangeError();
  const holes = leavesOf(value).filter((leaf) => leaf.kind === 'hole');
  const telling = holes.find(({ holds }) => holds === 'markup') ?? holes.find(({ source }) => source);
  return telling ? hole(telling.place, telling.holds, telling.source) : hole({ start: 0, end: 0 }, 'result');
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
