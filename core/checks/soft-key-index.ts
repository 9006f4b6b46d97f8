import { PHONE_LIMITS } from '../facts/limits';
import { attributeValue, type Element } from '../markup/tree';

const INDEXES = Array.from({ length: PHONE_LIMITS.softKeyIndex }, (_, index) => index + 1);

/** Undefined when the key has no valid index. */
export function softKeyIndex(key: Element): number | undefined {
  const text = attributeValue(key, 'index')?.trim() ?? '';
  return /^\d+$/.test(text) ? INDEXES[Number(text) - 1] : undefined;
}

/** Lowest first. */
export function freeSoftKeyIndexes(keys: readonly Element[]): number[] {
  const taken = new Set(keys.map(softKeyIndex));
  return INDEXES.filter((index) => !taken.has(index));
}
