import { isSpelled } from '../characters';
import type { DraftElement } from './nodes';

// Pages use a few names thousands of times, so each is cut out and put in lower case only once.
const SLOTS = 1024;
const spellings = new Array<string>(SLOTS).fill('');
const lowerCases = new Array<string>(SLOTS).fill('');

export function spellingAt(text: string, start: number, end: number): string {
  return spellings[slotOf(text, start, end)] ?? '';
}

export function lowerCaseAt(text: string, start: number, end: number): string {
  return lowerCases[slotOf(text, start, end)] ?? '';
}

export function isNamed(text: string, { start, nameEnd }: DraftElement, spelling: string): boolean {
  return isSpelled(text, start + 1, nameEnd, spelling);
}

function slotOf(text: string, start: number, end: number): number {
  const slot = (text.charCodeAt(start) * 131 + text.charCodeAt(end - 1) * 17 + end - start) % SLOTS;
  if (!isSpelled(text, start, end, spellings[slot] ?? '')) {
    const spelling = interned(text.slice(start, end));
    const lowerCase = spelling.toLowerCase();
    spellings[slot] = spelling;
    lowerCases[slot] = lowerCase === spelling ? spelling : interned(lowerCase);
  }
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
