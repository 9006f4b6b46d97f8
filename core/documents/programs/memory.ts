import type { Span } from '../../markup/tree';
import { itemOf } from './lists';
import { FIELDS, GLOBAL_SCOPE, keyOf, STDOUT, type Scope, type State } from './state';
import {
  appendedTo,
  hole,
  isList,
  leavesOf,
  mapLeaves,
  NOTHING,
  sequenceOf,
  sizeOf,
  type Value,
} from './values';

/** A text that leaves the code that we can see. */
export interface Emission {
  readonly value: Value;
  /** `printed` goes out as it is. What is `handed` to other code, or `kept` in a variable, may still be changed. */
  readonly how: 'printed' | 'handed' | 'kept';
}

/** It takes about a second. */
const MOST_WORK = 10_000_000;

/** An item with what had been printed when the innermost output buffer began. Its key is the buffer around it. */
const BUFFERS = '<buffers>';

/** The variables of the path that is being followed, and the texts that have left the program on any path. */
export class Memory {
  readonly emissions: Emission[] = [];
  /** Undefined where no path reaches. */
  state: State | undefined = new Map();
  scope = GLOBAL_SCOPE;

  /** The keys of the variables that have been appended to, and of those among them that were empty or unknown. */
  private readonly changed = new Set<string>();
  private readonly streams = new Set([STDOUT]);
  private readonly used = new WeakSet<Value>();
  private spent = 0;

  /** Counts values that are copied or searched. Throws a `RangeError` when the program takes too many. */
  spend(values: number): void {
    if ((this.spent += values) > MOST_WORK) throw new RangeError();
  }

  get(name: string): Value | undefined {
    return this.state?.get(this.keyOf(name));
  }

  /** Like `get`, for a value that goes on into another, and so need not be checked by itself. */
  use(name: string): Value | undefined {
    const value = this.get(name);
    if (value) this.used.add(value);
    if (value?.kind === 'choice') this.spend(value.size);
    return value;
  }

  set(name: string, value: Value, scope?: Scope): void {
    this.state?.set(scope ? scope.prefix + name : this.keyOf(name), value);
  }

  /** Appends to a stream, a buffer or a list, and gives its new value. */
  append(name: string, value: Value): Value {
    const key = this.keyOf(name);
    const known = this.state?.get(key);
    // A stream that a function has been handed is an unknown value, which is no part of what is written to it.
    const before = !known || (known.kind === 'hole' && !this.streams.has(key)) ? NOTHING : known;
    if (before === NOTHING && !isList(value)) this.streams.add(key);
    const after = sequenceOf([before, value], isList(before) || isList(value));
    this.changed.add(key);
    this.state?.set(key, after);
    return after;
  }

  /** For code that we cannot follow, and that could write anything to the named stream, or else to any. */
  writeUnknown(place: Span, name?: string): Value {
    const anything = hole(place, 'markup');
    for (const key of name === undefined ? this.streams : [this.keyOf(name)]) {
      const before = this.state?.get(key) ?? (key === STDOUT ? NOTHING : undefined);
      if (before && this.streams.has(key)) this.state?.set(key, sequenceOf([before, anything], false));
    }
    return anything;
  }

  /** What a generator yields is one stream of text. Each item of any other list is a text of its own. */
  emit(value: Value, how: Emission['how']): void {
    this.spend(sizeOf([value]));
    const items = isList(value) ? leavesOf(value).filter((leaf) => leaf.kind === 'item') : undefined;
    if (!items) this.emissions.push({ value, how });
    else if (items.some(({ isYielded }) => isYielded))
      this.emit(
        mapLeaves(value, (leaf) => (leaf.kind === 'item' ? leaf.value : leaf), false),
        'printed',
      );
    else for (const item of items) this.emit(item.value, how);
  }

  /** PHP's `ob_start`. What is printed from here on can be taken back. */
  startBuffer(): void {
    this.setBuffers(itemOf(this.get(STDOUT) ?? NOTHING, this.get(BUFFERS)));
  }

  /** What has been printed since the last `startBuffer`. Undefined where that is not certain. */
  readBuffer({ clears, ends }: { readonly clears: boolean; readonly ends: boolean }): Value | undefined {
    const buffer = this.get(BUFFERS);
    if (buffer?.kind !== 'item') return undefined;
    const text = appendedTo(buffer.value, this.get(STDOUT) ?? NOTHING);
    if (ends) this.setBuffers(buffer.key ?? NOTHING);
    if (!text || !clears) return text;
    // It is often kept for a layout in another file, and so is checked by itself too.
    this.emit(text, 'printed');
    this.set(STDOUT, buffer.value);
    return text;
  }

  /** Emits the streams at the end of a path, and the fields of `this` that differ from those of `before`. */
  flush(state: State | undefined, before?: State): void {
    for (const [key, value] of state ?? []) {
      if (key !== STDOUT && this.used.has(value)) continue;
      if (this.streams.has(key)) this.emit(value, 'printed');
      else if (!before || value === before.get(key)) continue;
      else if (key.startsWith(':this.') || key.startsWith(FIELDS)) this.emitUnused(key, value);
    }
  }

  /** The variables without the streams, for a function that is called from outside the file. */
  startAnew(globals: State): void {
    this.state = new Map([...globals].filter(([key]) => !this.streams.has(key)));
  }

  /** Gives what a function has appended to a parameter back to the variable that the caller has named. */
  writeBack(parameter: string, scope: Scope, name: string): void {
    const [from, to] = [scope.prefix + parameter, this.keyOf(name)];
    const value = this.state?.get(from);
    if (!value || !this.changed.has(from)) return;
    this.state?.delete(from);
    this.state?.set(to, value);
    this.changed.add(to);
    if (this.streams.has(from)) this.streams.add(to);
  }

  /** Ends the variables of a scope. A text that nothing has used is there for another file. */
  close({ prefix }: Scope): void {
    for (const [key, value] of this.state ?? []) {
      if (!key.startsWith(prefix) || key === STDOUT) continue;
      if (!this.used.has(value)) this.emitUnused(key, value);
      this.state?.delete(key);
    }
  }

  /** An object collects its texts for a method that another file calls. */
  private emitUnused(key: string, value: Value): void {
    this.emit(value, this.streams.has(key) ? 'printed' : key.startsWith(FIELDS) ? 'handed' : 'kept');
  }

  private setBuffers(buffers: Value): void {
    this.used.add(buffers);
    this.set(BUFFERS, buffers, GLOBAL_SCOPE);
  }

  private keyOf(name: string): string {
    return name === STDOUT || !this.state ? name : keyOf(name, this.scope, this.state);
  }
}
