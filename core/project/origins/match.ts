/** Finds the place in a template from which a character of a page has come, by the literal text around it. */

import type { Span } from '../../markup/tree';

/** A template, or one text that a program writes. */
export interface Printer {
  readonly text: string;
  readonly code: readonly (Span & { readonly prints: 'nothing' | 'text' | 'markup' })[];
}

export interface Match extends Span {
  /** Whether it is code that prints a value, and not literal text. */
  readonly isData: boolean;
  /** About how many characters around it agree. */
  readonly score: number;
}

/** A text without its white space, which templates trim in many ways. */
export interface Packed {
  readonly text: string;
  /** Where each character stands in the original. */
  readonly offsets: readonly number[];
}

const NEIGHBOURS = 6;
const LONGEST_VALUE = 600;
/** Of a long literal, only this much beside the place has to agree. */
const CONTEXT = 60;
/** A value rarely holds a tag, so a match that needs one to is probably the wrong one. */
const TAG_COST = 12;

export function packed(text: string, { start, end }: Span = { start: 0, end: text.length }): Packed {
  const offsets: number[] = [];
  const part = text.slice(start, end);
  for (const { index, 0: word } of part.matchAll(/\S+/g)) {
    for (let at = 0; at < word.length; at++) offsets.push(start + index + at);
  }
  return { text: part.replace(/\s+/g, ''), offsets };
}

/** `at` is an index into the packed page. */
export function matchesIn({ text, code }: Printer, page: string, at: number): Match[] {
  const starts = [0, ...code.map(({ end }) => end)];
  const literals = starts.map((start, index) =>
    packed(text, { start, end: code[index]?.start ?? text.length }),
  );
  const texts = literals.map((literal) => literal.text);
  const inLiterals = literals.flatMap(({ text: literal, offsets }, index) =>
    placesIn(literal, page, at).map(({ place, score }): Match => {
      const [first, last] = [at - place, at - place + literal.length];
      const around = leftwards(texts, index - 1, page, first) + rightwards(texts, index + 1, page, last);
      const start = offsets[place] ?? 0;
      return { start, end: start + 1, isData: false, score: score + around };
    }),
  );
  const inValues = code.flatMap(({ start, end, prints }, index): Match[] => {
    const score = prints === 'nothing' ? 0 : scoreOfValue(texts, index, page, at);
    return score > 0 ? [{ start, end, isData: true, score }] : [];
  });
  return [...inLiterals, ...inValues];
}

/** The places of a literal at which it agrees with the page, as far as the literal or the context goes. */
function placesIn(literal: string, page: string, at: number): { place: number; score: number }[] {
  const places = [];
  const character = page[at] ?? '';
  for (
    let place = literal.indexOf(character);
    place >= 0 && character;
    place = literal.indexOf(character, place + 1)
  ) {
    const lead = Math.min(place, CONTEXT);
    const part = literal.slice(place - lead, place + CONTEXT);
    if (at >= lead && page.startsWith(part, at - lead)) places.push({ place, score: part.length });
  }
  return places;
}

/** The value lies between the nearest literals that print anything. One of them may be missing from a branch. */
function scoreOfValue(texts: readonly string[], index: number, page: string, at: number): number {
  const [left, right] = [
    texts.findLastIndex((text, other) => other <= index && text !== ''),
    texts.findIndex((text, other) => other > index && text !== ''),
  ];
  const [before = '', after = ''] = [texts[left]?.slice(-CONTEXT), texts[right]?.slice(0, CONTEXT)];
  const opening = at >= before.length ? page.lastIndexOf(before, at - before.length) : -1;
  if (opening < 0) return 0;
  const from = opening + before.length;
  const to = after === '' ? at + 1 : page.indexOf(after, from);
  if (to <= at || to - from > LONGEST_VALUE) return 0;
  return (
    leftwards(texts, left, page, from) + rightwards(texts, right, page, to) - costOf(page.slice(from, to))
  );
}

function costOf(value: string): number {
  return TAG_COST * (value.match(/<\/?[a-z][^<>]*>/gi)?.length ?? 0);
}

/** How well the literals from `index` on follow each other in the page, from `start` on. */
function rightwards(texts: readonly string[], index: number, page: string, start: number): number {
  return agreement(
    texts.slice(Math.max(0, index), index < 0 ? 0 : index + NEIGHBOURS),
    page.slice(Math.max(0, start), start + NEIGHBOURS * LONGEST_VALUE),
  );
}

function leftwards(texts: readonly string[], index: number, page: string, end: number): number {
  const reversed = (text: string) => text.split('').reverse().join('');
  const before = page.slice(Math.max(0, end - NEIGHBOURS * LONGEST_VALUE), Math.max(0, end));
  const literals = texts.slice(Math.max(0, index + 1 - NEIGHBOURS), index + 1).reverse();
  return agreement(literals.map(reversed), reversed(before), (gap) => costOf(reversed(gap)));
}

function agreement(literals: readonly string[], page: string, cost = costOf): number {
  let [score, done] = [0, 0];
  for (const literal of literals) {
    const head = literal.slice(0, CONTEXT);
    const found = page.indexOf(head, done);
    const gain = found < 0 || found - done > LONGEST_VALUE ? 0 : head.length - cost(page.slice(done, found));
    // A literal that is not there may lie in a branch that was not taken.
    if (gain <= 0) continue;
    score += gain;
    done = found + literal.length;
  }
  return score;
}
