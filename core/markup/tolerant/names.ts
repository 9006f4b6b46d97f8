import { isSpelled } from '../characters';
import type { DraftElement } from './node-store';

// Pages use a few names thousands of times, so each is cut out and put in lower case only once.
const SLOTS = 1024;
const spellings = new Array<string>(SLOTS).fill('');
const lowerCases = new Array<string>(SLOTS).fill('');

/** Unlike those of XHTML, the names of parameters and of data are many, and seldom come twice. */
const LIKELY_TO_RECUR = /^[a-z]+\d?$/i;

export function spellingAt(text: string, start: number, end: number): string {
  const slot = slotOf(text, start, end);
  return slot === undefined ? text.slice(start, end) : (spellings[slot] ?? '');
}

export function lowerCaseAt(text: string, start: number, end: number): string {
  const slot = slotOf(text, start, end);
  return slot === undefined ? text.slice(start, end).toLowerCase() : (lowerCases[slot] ?? '');
}

export function isNamed(text: string, { start, nameEnd }: DraftElement, spelling: string): boolean {
  return isSpelled(text, start + 1, nameEnd, spelling);
}

function slotOf(text: string, start: number, end: number): number | undefined {
  const slot = (text.charCodeAt(start) * 131 + text.charCodeAt(end - 1) * 17 + end - start) % SLOTS;
  if (isSpelled(text, start, end, spellings[slot] ?? '')) return slot;
  const spelling = text.slice(start, end);
  if (!LIKELY_TO_RECUR.test(spelling)) return undefined;
  spellings[slot] = interned(spelling);
  lowerCases[slot] = interned(spelling.toLowerCase());
  return slot;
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
