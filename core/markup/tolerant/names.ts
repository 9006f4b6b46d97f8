import { isSpelled } from '../characters';
import type { Span } from '../tree';
import type { DraftElement, EndTag } from './tokens';

// Pages use a few names many times, so each is cut out and put in lower case only once. See docs/performance.md.
const SLOTS = 1024;
const spellings = new Array<string>(SLOTS).fill('');
const lowerCases = new Array<string>(SLOTS).fill('');

/** Unlike those of XHTML, the names of parameters and of data are many, and seldom come twice. */
const LIKELY_TO_RECUR = /^[a-z]+\d?$/i;

/** The same as `text.slice(start, end).toLowerCase()`. */
export function lowerCaseAt(text: string, start: number, end: number): string {
  const middle = text.charCodeAt((start + end - 1) >> 1);
  const slot =
    (text.charCodeAt(start) * 131 + middle * 27 + text.charCodeAt(end - 1) * 17 + end - start) & (SLOTS - 1);
  if (isSpelled(text, start, end, spellings[slot] ?? '')) return lowerCases[slot] ?? '';
  const spelling = text.slice(start, end);
  if (!LIKELY_TO_RECUR.test(spelling)) return spelling.toLowerCase();
  spellings[slot] = interned(spelling);
  return (lowerCases[slot] = interned(spelling.toLowerCase()));
}

/** Whether both tags spell the name alike. */
export function matches(text: string, { nameSpan }: DraftElement, tag: EndTag): boolean {
  const { start, end } = tag.nameSpan;
  return end - start === nameSpan.end - nameSpan.start && repeatsName(text, nameSpan, start);
}

/** Whether the text at `start` begins with the name that stands in the span. */
export function repeatsName(text: string, nameSpan: Span, start: number): boolean {
  const distance = start - nameSpan.start;
  for (let offset = nameSpan.start; offset < nameSpan.end; offset++) {
    if (text.charCodeAt(offset) !== text.charCodeAt(offset + distance)) return false;
  }
  return true;
}

/**
 * The engine keeps one copy of each property name. Rules can compare that with their own names by address, and
 * unlike a slice it does not keep the page's text alive.
 */
function interned(name: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[name] = true;
  return Object.keys(holder)[0] ?? name;
}
