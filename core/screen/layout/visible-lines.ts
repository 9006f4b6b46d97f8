import type { ColourDepth } from '../../facts/models';
import { fittingStart } from '../fonts/font';
import type { PageLayout, PageView } from '../page';
import { controlText } from './control-text';
import { placedAtoms, type LineItem } from './display-list';
import type { Atom } from './flow';
import { hidingCell, linesInCells, vanishes } from './lost-content';
import { wordsOf } from './words';

interface Phrase {
  readonly text: string;
  readonly x: number;
  readonly middle: number;
  readonly height: number;
}

/**
 * The text in a window of that height: one entry per drawn line, top down, with lines that stand side by side
 * joined by a space. A line counts when at least half of its height shows. Text beyond the right edge, or hidden by
 * its background, does not.
 */
export function visibleLines(
  layout: PageLayout,
  view: PageView,
  height: number,
  depth: ColourDepth,
): string[] {
  const top = view.scrollY;
  const phrases = linesInCells(layout.displayList.between(top, top + height))
    .flatMap(
      ({ line, cells }) => phraseOf(line, layout.width, view, hidingCell(cells, depth) !== undefined) ?? [],
    )
    .filter(({ middle }) => middle >= top && middle <= top + height);
  return sideBySide(phrases).map((row) =>
    row
      .sort((a, b) => a.x - b.x)
      .map(({ text }) => text)
      .join(' '),
  );
}

function phraseOf(line: LineItem, pageWidth: number, view: PageView, isOnBlack: boolean): Phrase | undefined {
  const shown = placedAtoms(line).filter(
    ({ atom, rect }) => rect.x < pageWidth && !(isOnBlack && vanishes(atom)),
  );
  const text = wordsOf(shown.map(({ atom, rect }) => textOf(atom, view, pageWidth - rect.x)).join('')).join(
    ' ',
  );
  const rect = shown.find(({ atom }) => atom.kind !== 'image')?.rect;
  return rect && text
    ? { text, x: rect.x, middle: rect.y + rect.height / 2, height: rect.height }
    : undefined;
}

function textOf(atom: Atom, view: PageView, room: number): string {
  if (atom.kind === 'image') return ' ';
  if (atom.kind === 'control') return ` ${controlText(atom, view)} `;
  return atom.width > room ? fittingStart(atom.text, atom.style.font, room) : atom.text;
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
