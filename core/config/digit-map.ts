/** `dialplan.digitmap`, after RFC 3435, section 2.1.5, with Polycom's replacements. */
import type { Span } from '../markup/tree';

/** Stands among the dialled keys for a pause that has outlasted the timer. */
export const TIMER = 'T';
const DIGITS = '0123456789';
const KEYS = `${DIGITS}*#+ABCD${TIMER}`;
/** A comma only restarts the dial tone. Later firmware marks a pattern as SIP or H.323 with S or H. */
const WITHOUT_EFFECT = /[\s,SH]/;

interface Item {
  /** The keys that it takes. */
  readonly keys: string;
  readonly repeats: boolean;
  /** What is sent in place of the key. An item without keys takes none, and only adds this. */
  readonly replacement?: string;
}

export interface Alternative {
  readonly items: readonly Item[];
  /** Its place in the map, from 0, which is also its place in the list of time-outs. */
  readonly index: number;
}

export interface DigitMapProblem extends Span {
  readonly message: string;
}

export interface DigitMap {
  /** Without those that have a problem, which the phone is taken to ignore. */
  readonly alternatives: readonly Alternative[];
  readonly problems: readonly DigitMapProblem[];
}

export function parseDigitMap(text: string): DigitMap {
  const alternatives: Alternative[] = [];
  const problems: DigitMapProblem[] = [];
  let start = 0;
  const bare = text.replace(/^(\s*)\((.*)\)(\s*)$/s, '$1 $2 $3');
  for (const [index, written] of bare.split('|').entries()) {
    const items = itemsOf(written);
    if (typeof items === 'string') problems.push({ start, end: start + written.length, message: items });
    else if (items.length > 0) alternatives.push({ items, index });
    start += written.length + 1;
  }
  return { alternatives, problems };
}

/** Gives the problem in place of the items. */
function itemsOf(alternative: string): Item[] | string {
  const parts = alternative.split('R');
  if (parts.length % 3 !== 1) return 'A replacement has three Rs, as in R9R0R, which turns 9 into 0.';
  const items: Item[] = [];
  for (const [index, part] of parts.entries()) {
    const place = (['kept', 'old', 'new'] as const)[index % 3];
    if (place === 'new') {
      if (/[^\d*#+A-D,\s]/.test(part)) return `"${part}" is put into the number, so it can hold only digits.`;
      items.push({ keys: '', repeats: false, replacement: part.replace(/[,\s]/g, '') });
      continue;
    }
    const read = plainItemsOf(part);
    if (typeof read === 'string') return read;
    for (const item of read) items.push(place === 'old' ? { ...item, replacement: '' } : item);
  }
  return items;
}

function plainItemsOf(text: string): Item[] | string {
  const items: Item[] = [];
  for (const [token] of text.matchAll(/\[[^[\]]*\]|[^]/gu)) {
    if (token.length === 1 && WITHOUT_EFFECT.test(token)) continue;
    if (token === '[' || token === ']') return `This "${token}" has no partner.`;
    if (token === '.') {
      const last = items.pop();
      if (!last || last.repeats) return 'A "." repeats the digit or set before it, and there is none.';
      items.push({ ...last, repeats: true });
      continue;
    }
    const keys = keysOf(token);
    if (!keys) return `"${token}" matches no key. Use digits, *, #, +, x, T or a set such as [2-9].`;
    items.push({ keys, repeats: false });
  }
  return items;
}

/** Undefined when any part of the token names no key. */
function keysOf(token: string): string | undefined {
  const parts = (token.toUpperCase().match(/\d-\d|[^[\]\s,]/gu) ?? []).map((part) => {
    if (part === 'X') return DIGITS;
    if (part.length === 3) return DIGITS.slice(Number(part[0]), Number(part[2]) + 1);
    return KEYS.includes(part) ? part : '';
  });
  return parts.includes('') ? undefined : parts.join('');
}

export interface DigitMatch {
  /** What to send, when the keys match the whole alternative. */
  readonly number: string | undefined;
  /** Whether it matches the keys, or could with more of them. */
  readonly isPossible: boolean;
}

/** Follows all ways through the alternative at once, so that repeats cannot make it slow. */
export function matchDigits({ items }: Alternative, keys: string): DigitMatch {
  /** By the number of items passed, what would be sent so far. */
  let ways = new Map([[0, '']]);
  const passOptionalItems = (): void => {
    for (const [at, sent] of ways) {
      const item = items[at];
      if (item && (item.repeats || item.keys === '') && !ways.has(at + 1))
        ways.set(at + 1, item.repeats ? sent : sent + (item.replacement ?? ''));
    }
  };
  passOptionalItems();
  for (const key of keys) {
    const before = ways;
    ways = new Map();
    for (const [at, sent] of before) {
      const item = items[at];
      if (item?.keys.includes(key))
        ways.set(item.repeats ? at : at + 1, sent + (item.replacement ?? (key === TIMER ? '' : key)));
    }
    passOptionalItems();
  }
  return { number: ways.get(items.length), isPossible: ways.size > 0 };
}
