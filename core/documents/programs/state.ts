import { appendedTo, choiceOf, instanceOf, isList, NOTHING, sequenceOf, type Value } from './values';

/** The variables of one call of a function. */
export interface Scope {
  /** Starts the key of each of its variables. */
  readonly prefix: string;
  readonly outer: Scope | undefined;
}

/** The value of each variable on one path through the program, by its scope's prefix and its name. */
export type State = Map<string, Value>;

export const GLOBAL_SCOPE: Scope = { prefix: ':', outer: undefined };

/** The key of what the program has printed. */
export const STDOUT = ':<stdout>';

/** The variable in which a generator collects what it yields. */
export const YIELDED = '<yielded>';

/** Starts the key of each field of an object that the file has made. */
export const FIELDS = ':#';

/** The key of the nearest variable with that name. Where `this` is no known object, all methods share its fields. */
export function keyOf(name: string, scope: Scope, state: State): string {
  const [root = '', ...fields] = name.includes('.') ? name.split('.') : [name];
  let owner: Scope | undefined = scope;
  while (owner && !state.has(owner.prefix + root) && !state.has(owner.prefix + name)) owner = owner.outer;
  return fields.reduce(
    (key, field) => (instanceOf(state.get(key))?.scope.prefix ?? `${key}.`) + field,
    (owner ?? (root === 'this' ? GLOBAL_SCOPE : scope)).prefix + root,
  );
}

/**
 * Joins the paths that have started from `base`. Where each has only appended to a variable, what they share stays
 * in front of the choice, so that a page is not repeated for each of its branches.
 */
export function joinPaths(base: State, paths: readonly State[], test?: string): State | undefined {
  const [first] = paths;
  if (paths.length < 2 || !first) return first;
  const joined = new Map(first);
  const done = new Set<string>();
  for (const path of paths) {
    for (const [key, value] of path) {
      if (value === base.get(key) || done.has(key)) continue;
      done.add(key);
      const before = base.get(key) ?? NOTHING;
      const values = paths.map((other) => other.get(key) ?? NOTHING);
      const tails = values.map((after) => appendedTo(before, after));
      const isAppended = before !== NOTHING && tails.every((tail) => tail !== undefined);
      joined.set(
        key,
        isAppended ? sequenceOf([before, choiceOf(tails, test)], isList(value)) : choiceOf(values, test),
      );
    }
  }
  return joined;
}

/** The state after a loop has run any number of times, given the state after it has run once. */
export function repeated(base: State, once: State): State {
  const after = new Map(once);
  for (const [key, value] of once) {
    const before = base.get(key) ?? (key === STDOUT ? NOTHING : undefined);
    if (value === before || !before) continue;
    const body = appendedTo(before, value);
    after.set(
      key,
      body ? sequenceOf([before, { kind: 'repeat', body }], isList(value)) : choiceOf([value, before]),
    );
  }
  return after;
}
