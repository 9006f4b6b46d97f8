import type { PageLayout, PageView } from '../page';
import { controlText } from './control-text';
import { placedAtoms, type LineItem } from './display-list';
import type { Atom } from './flow';
import { wordsOf } from './words';

interface Phrase {
  readonly text: string;
  readonly x: number;
  readonly middle: number;
  readonly height: number;
}

/**
 * The text in a window of that height: one entry per drawn line, top down, with lines that stand side by side
 * joined by a space. A line counts when at least half of its height shows.
 */
export function visibleLines(layout: PageLayout, view: PageView, height: number): string[] {
  const top = view.scrollY;
  const phrases = layout.displayList
    .between(top, top + height)
    .flatMap((item) => (item.kind === 'line' ? (phraseOf(item, layout.width, view) ?? []) : []))
    .filter(({ middle }) => middle >= top && middle <= top + height);
  return sideBySide(phrases).map((row) =>
    row
      .sort((a, b) => a.x - b.x)
      .map(({ text }) => text)
      .join(' '),
  );
}

function phraseOf(line: LineItem, pageWidth: number, view: PageView): Phrase | undefined {
  const shown = placedAtoms(line).filter(({ rect }) => rect.x < pageWidth);
  const text = wordsOf(shown.map(({ atom }) => textOf(atom, view)).join('')).join(' ');
  const rect = shown.find(({ atom }) => atom.kind !== 'image')?.rect;
  return rect && text
    ? { text, x: rect.x, middle: rect.y + rect.height / 2, height: rect.height }
    : undefined;
}

function textOf(atom: Atom, view: PageView): string {
  if (atom.kind === 'image') return ' ';
  return atom.kind === 'control' ? ` ${controlText(atom, view)} ` : atom.text;
}

/** A line that is centred beside two others joins the first of them. */
function sideBySide(phrases: readonly Phrase[]): Phrase[][] {
  const rows: Phrase[][] = [];
  let reach = -Infinity;
  for (const phrase of phrases.toSorted((a, b) => a.middle - b.middle)) {
    if (phrase.middle > reach) {
      rows.push([]);
      reach = phrase.middle + phrase.height / 2;
    }
    rows.at(-1)?.push(phrase);
  }
  return rows;
}
