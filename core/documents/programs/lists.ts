import {
  ABSENT,
  choiceOf,
  constantOf,
  hole,
  isList,
  leavesOf,
  mapLeaves,
  NOTHING,
  partsOf,
  sequenceOf,
  textOf,
  type Hole,
  type Place,
  type Value,
} from './values';
import { namesConstant, namesDigits, namesMarkup, namesNumber } from './vocabulary';

export type Item = Extract<Value, { kind: 'item' }>;

export function itemOf(value: Value, key?: Value): Item {
  return { kind: 'item', key, value };
}

export function listOf(items: readonly Value[]): Value {
  return sequenceOf(items, true);
}

export function listOfValues(values: readonly Value[]): Value {
  return listOf(values.map((value) => itemOf(value)));
}

/** The items of a list, where it is certain which they are. */
export function knownItemsOf(list: Value): Item[] | undefined {
  const parts = isList(list) ? partsOf(list) : undefined;
  return parts?.every((part) => part.kind === 'item') ? parts : undefined;
}

/** The field or the item with that key. Without a key it is any one of the items. */
export function memberOf(object: Value, key: string | undefined, place: Place): Value {
  if (object.kind === 'hole') return fieldOf(object, key, place);
  if (object.kind === 'choice') return choiceOf(object.options.map((option) => memberOf(option, key, place)));
  if (object === NOTHING || object === ABSENT) return NOTHING;
  if (key === 'length' || key === 'size' || !isList(object)) return hole(place, 'safe');
  const known = knownItemsOf(object);
  const leaves = leavesOf(object);
  const items = leaves.filter((leaf) => leaf.kind === 'item');
  const named = key === undefined ? [] : (known ?? items).filter((item) => constantOf(item.key) === key);
  const exact = known && (named.at(-1) ?? (key === undefined ? undefined : known[Number(key)]));
  if (exact) return exact.value;
  if (known?.length && key !== undefined && known.every((item) => constantOf(item.key) !== undefined))
    return ABSENT;
  const candidates = (named.length > 0 ? named : items).map(({ value }) => value);
  const unknown = leaves.flatMap((leaf) => (leaf.kind === 'hole' ? [fieldOf(leaf, key, place)] : []));
  return candidates.length + unknown.length > 0
    ? choiceOf([...candidates, ...unknown])
    : hole(place, 'result');
}

/** What a field of an unknown record holds, going by its name. What a user sends can be anything. */
function fieldOf({ holds, source }: Hole, key: string | undefined, place: Place): Hole {
  if (holds === 'safe' || key === 'length') return hole(place, 'safe');
  if (source === 'a request' || key === undefined) return hole(place, 'data', source);
  if (namesNumber(key) || (namesConstant(key) && !source)) return hole(place, 'safe');
  if (namesMarkup(key) && !source) return hole(place, 'markup');
  return hole(place, 'data', namesDigits(key) ? undefined : source);
}

export function joined(list: Value, separator: Value, place: Place): Value {
  if (!isList(list)) return list.kind === 'hole' && list.holds === 'data' ? list : hole(place, 'markup');
  const last = partsOf(list).at(-1);
  return mapLeaves(
    list,
    (leaf) => (leaf.kind === 'item' ? textOf(leaf.value, leaf === last ? NOTHING : separator) : leaf),
    false,
  );
}
