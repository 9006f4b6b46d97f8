import type { Span } from '../tree';

const SLOTS = 256;

/** A page uses a few names thousands of times, so each is cut out and put in lower case only once. */
export class NameCache {
  private readonly spellings = new Array<string>(SLOTS).fill('');
  private readonly lowerCases = new Array<string>(SLOTS).fill('');

  constructor(private readonly text: string) {}

  spelling(start: number, end: number): string {
    return this.spellings[this.slotOf(start, end)] ?? '';
  }

  lowerCase({ start, end }: Span): string {
    return this.lowerCases[this.slotOf(start, end)] ?? '';
  }

  private slotOf(start: number, end: number): number {
    const { text } = this;
    const slot = (text.charCodeAt(start) * 31 + text.charCodeAt(end - 1) * 7 + end - start) % SLOTS;
    if (!isSpelled(text, start, end, this.spellings[slot] ?? '')) {
      const spelling = text.slice(start, end);
      this.spellings[slot] = spelling;
      this.lowerCases[slot] = spelling.toLowerCase();
    }
    return slot;
  }
}

export function isSpelled(text: string, start: number, end: number, name: string): boolean {
  if (end - start !== name.length) return false;
  for (let index = 0; index < name.length; index++) {
    if (text.charCodeAt(start + index) !== name.charCodeAt(index)) return false;
  }
  return true;
}
