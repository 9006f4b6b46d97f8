import { endOfRun, fitAtom, textAtom, totalWidth } from './atoms';
import { lineOf, type LineItem } from './display-list';
import type { Atom, TextAtom } from './flow';

/** In a cell, a word that breaks never leaves its last letter alone. */
export type Wrapping = 'page' | 'cell';

/** The end of a word that would carry only one letter over, where enough of the word stays behind. */
const LONE_LETTER_END = /(?<=[A-Za-z]{3})[A-Za-z]{3}$/;

/** Fills lines of that width. A word moves to the next line whole, and breaks only if no line can hold it. */
export function wrapLines(atoms: readonly Atom[], width: number, wrapping: Wrapping): LineItem[] {
  const filler = new LineFiller(width, wrapping);
  let runEnd = 0;
  atoms.forEach((loose, index) => {
    const atom = fitAtom(loose, width);
    if (index === runEnd) {
      runEnd = endOfRun(atoms, index);
      if (atom.kind !== 'space') filler.makeRoom(atom.width + totalWidth(atoms, index + 1, runEnd));
    }
    filler.addAtom(atom);
  });
  filler.endLine(false);
  return filler.lines;
}

class LineFiller {
  readonly lines: LineItem[] = [];
  private atoms: Atom[] = [];
  private used = 0;
  private continuesWord = false;

  constructor(
    private readonly width: number,
    private readonly wrapping: Wrapping,
  ) {}

  makeRoom(width: number): void {
    if (this.used + width > this.width) this.endLine(false);
  }

  addAtom(atom: Atom): void {
    if (atom.kind === 'word' && this.used + atom.width > this.width) this.breakWord(atom);
    else this.add(atom);
  }

  endLine(midWord: boolean): void {
    if (this.atoms.at(-1)?.kind === 'space') this.atoms.pop();
    // An array that has grown has room to spare, and its copy has none.
    if (this.atoms.length > 0) this.lines.push(lineOf(this.atoms.slice(), this.continuesWord));
    this.atoms = [];
    this.used = 0;
    this.continuesWord = midWord;
  }

  private add(atom: Atom): void {
    this.atoms.push(atom);
    this.used += atom.width;
  }

  private breakWord(word: TextAtom): void {
    let start = 0;
    let end = 0;
    let partWidth = 0;
    for (const character of word.text) {
      const advance = word.style.font.measure(character);
      const taken = this.used + partWidth;
      if (taken > 0 && advance > 0 && taken + advance > this.width) {
        const isLone = this.wrapping === 'cell' && end === word.text.length - 1;
        const carried = isLone ? LONE_LETTER_END.exec(word.text.slice(start))?.[0].slice(0, -1) : undefined;
        const carriedWidth = word.style.font.measure(carried ?? '');
        const cut = carried && carriedWidth + advance <= this.width ? end - carried.length : end;
        if (cut > start) this.add(partOf(word, start, cut));
        this.endLine(true);
        start = cut;
        partWidth = cut < end ? carriedWidth : 0;
      }
      end += character.length;
      partWidth += advance;
    }
    this.add(partOf(word, start, end));
  }
}

/** The source narrows to the part only when the word is written letter for letter, with no references. */
function partOf({ text, style, source }: TextAtom, start: number, end: number): TextAtom {
  const isLiteral = source && source.end - source.start === text.length;
  const span = isLiteral ? { start: source.start + start, end: source.start + end } : source;
  return textAtom('word', text.slice(start, end), style, span);
}
