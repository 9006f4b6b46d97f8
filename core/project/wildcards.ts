/** Stands for any number of items: `*` among characters, and `**` among the segments of a path. */
export const ANY = Symbol('any');

export type Wildcard = typeof ANY | string | ((item: string) => boolean);

const NAMED_CLASSES: Readonly<Record<string, RegExp>> = {
  '[:alnum:]': /[\p{L}\p{Nl}\p{Nd}]/u,
  '[:alpha:]': /[\p{L}\p{Nl}]/u,
  '[:ascii:]': /\p{ASCII}/u,
  '[:blank:]': /[\p{Zs}\t]/u,
  '[:cntrl:]': /\p{Cc}/u,
  '[:digit:]': /\p{Nd}/u,
  '[:graph:]': /[^\p{Z}\p{C}]/u,
  '[:lower:]': /\p{Ll}/u,
  '[:print:]': /\P{C}/u,
  '[:punct:]': /\p{P}/u,
  '[:space:]': /[\p{Z}\t\r\n\v\f]/u,
  '[:upper:]': /\p{Lu}/u,
  '[:word:]': /[\p{L}\p{Nl}\p{Nd}\p{Pc}]/u,
  '[:xdigit:]': /[a-f\d]/i,
};

/**
 * After a mismatch only the latest `ANY` takes one more item, since whatever an earlier one could take, it can
 * too. So each wildcard meets each item at most once, however many stars there are.
 */
export function matchesWildcards(wildcards: readonly Wildcard[], items: ArrayLike<string>): boolean {
  let [next, at, afterStar, starEnd] = [0, 0, -1, 0];
  while (at < items.length) {
    const wildcard = wildcards[next];
    const item = items[at] ?? '';
    if (wildcard === ANY) {
      afterStar = ++next;
      starEnd = at;
    } else if (typeof wildcard === 'function' ? wildcard(item) : wildcard === item) {
      next++;
      at++;
    } else if (afterStar >= 0 && !leadsElsewhere(items[starEnd])) {
      next = afterStar;
      at = ++starEnd;
    } else return false;
  }
  while (wildcards[next] === ANY) next++;
  return next === wildcards.length;
}

/** No wildcard leads out of a folder. */
function leadsElsewhere(segment: string | undefined): boolean {
  return segment === '..';
}

/** What one segment of a pattern, such as `**` or `page[0-9].*`, stands for. */
export function segmentWildcard(segment: string): Wildcard {
  if (segment === '**') return ANY;
  if (!/[*?[]/.test(segment)) return segment;
  const wildcards: Wildcard[] = [];
  const lastBracket = segment.lastIndexOf(']');
  for (let at = 0; at < segment.length;) {
    const character = segment.charAt(at);
    const set = character === '[' && at < lastBracket ? readSet(segment, at) : undefined;
    if (set) wildcards.push(set.has);
    else if (character === '*') wildcards.push(ANY);
    else wildcards.push(character === '?' ? () => true : character);
    at = set?.end ?? at + 1;
  }
  return (name) => name !== '' && !leadsElsewhere(name) && matchesWildcards(wildcards, name);
}

/** Reads `[abc]`, `[!a-z]` or `[[:digit:]]`. Undefined when the bracket is never closed, and so is plain text. */
function readSet(text: string, start: number): { has: (item: string) => boolean; end: number } | undefined {
  const isNegated = /[!^]/.test(text.charAt(start + 1));
  const first = start + (isNegated ? 2 : 1);
  const members: ((character: string) => boolean)[] = [];
  for (let at = first; at < text.length;) {
    const low = text.charAt(at);
    if (low === ']' && at > first) {
      const has = (character: string) =>
        members.length > 0 && members.some((member) => member(character)) !== isNegated;
      return { has, end: at + 1 };
    }
    const named = text.startsWith('[:', at) ? text.slice(at, text.indexOf(']', at) + 1) : '';
    const namedClass = NAMED_CLASSES[named];
    if (namedClass) {
      members.push((character) => namedClass.test(character));
      at += named.length;
      continue;
    }
    const isRange = text[at + 1] === '-' && text[at + 2] !== ']';
    const high = isRange ? text.charAt(at + 2) : low;
    if (low <= high) members.push((character) => character >= low && character <= high);
    at += isRange ? 3 : 1;
  }
  return undefined;
}
