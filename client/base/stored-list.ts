import { InputError } from '../../core/base';

/** The part of `vscode.Memento` that is needed here. */
export interface Memory {
  get(key: string): unknown;
  update(key: string, value: unknown): PromiseLike<void>;
}

type Guard<T> = (value: unknown) => value is T;

/** A list as it is kept between sessions. */
interface ListFormat<Item> {
  readonly key: string;
  /** What messages call the items, in the plural. */
  readonly name: string;
  readonly isItem: Guard<Item>;
}

const VERSION = 1;

export const isText: Guard<string> = (value) => typeof value === 'string';
export const isNumber: Guard<number> = (value) => typeof value === 'number';

export function oneOf<const T>(choices: readonly T[]): Guard<T> {
  return (value): value is T => choices.some((choice) => choice === value);
}

export function listOf<T>(isItem: Guard<T>): Guard<readonly T[]> {
  return (value) => Array.isArray(value) && value.every(isItem);
}

export function recordOf<T>(fields: { readonly [Key in keyof T]: Guard<T[Key]> }): Guard<T> {
  return (value): value is T =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries<Guard<unknown>>(fields).every(([key, fits]) => fits(Reflect.get(value, key)));
}

export function packList(items: readonly unknown[]): unknown {
  return { version: VERSION, items };
}

/** The items, or the reason why they cannot be read. */
export function unpackList<Item>(stored: unknown, format: ListFormat<Item>): readonly Item[] | InputError {
  if (stored === undefined) return [];
  if (recordOf({ version: oneOf([VERSION]), items: listOf(format.isItem) })(stored)) return stored.items;
  const isNewer = recordOf({ version: isNumber })(stored) && stored.version > VERSION;
  const cause = isNewer ? 'need a newer Microbrowser Studio' : 'cannot be read';
  return new InputError(`The ${format.name} ${cause}. They are left as they are, and cannot be changed.`);
}

/**
 * A list in VS Code's storage. It is read anew each time, since other windows write too, and never overwritten if
 * unreadable.
 */
export class StoredList<Item> {
  constructor(
    private readonly memory: Memory,
    private readonly format: ListFormat<Item>,
  ) {}

  get items(): readonly Item[] {
    const read = this.read();
    return read instanceof InputError ? [] : read;
  }

  get problem(): string | undefined {
    const read = this.read();
    return read instanceof InputError ? read.message : undefined;
  }

  async change(edit: (items: readonly Item[]) => readonly Item[]): Promise<void> {
    const read = this.read();
    if (read instanceof InputError) throw read;
    await this.memory.update(this.format.key, packList(edit(read)));
  }

  private read(): readonly Item[] | InputError {
    return unpackList(this.memory.get(this.format.key), this.format);
  }
}
