import { isSpelled } from '../characters';
import type { DraftElement } from './nodes';

const SLOTS = 256;

/** A page uses a few names thousands of times, so each is cut out and put in lower case only once. */
export class NameCache {
  private readonly spellings = new Array<string>(SLOTS).fill('');
  private readonly lowerCases = new Array<string>(SLOTS).fill('');

  constructor(private readonly text: string) {}

  spelling(start: number, end: number): string {
    return this.spellings[this.slotOf(start, end)] ?? '';
  }

  lowerCase(start: number, end: number): string {
    return this.lowerCases[this.slotOf(start, end)] ?? '';
  }

  private slotOf(start: number, end: number): number {
    const { text } = this;
    const slot = (text.charCodeAt(start) * 31 + text.charCodeAt(end - 1) * 7 + end - start) % SLOTS;
    if (!isSpelled(text, start, end, this.spellings[slot] ?? '')) {
      const spelling = text.slice(start, end);
      this.spellings[slot] = spelling;
      this.lowerCases[slot] = interned(spelling.toLowerCase());
    }
    return slot;
  }
}

/** The engine keeps one copy of each property name, so rules can compare it with their own names by address. */
function interned(name: string): string {
  return Object.keys({ [name]: true })[0] ?? name;
}

export function isNamed(text: string, { start, nameEnd }: DraftElement, name: string): boolean {
  return isSpelled(text, start + 1, nameEnd, name);
}
