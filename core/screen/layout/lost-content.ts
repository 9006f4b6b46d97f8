import type { Rect } from '../../facts/displays';
import type { ColourDepth } from '../../facts/models';
import type { Element } from '../../markup/tree';
import { hidesBlackText } from '../../media/colour';
import type { PageLayout } from '../page';
import { placedAtoms, type CellItem, type Item, type LineItem } from './display-list';
import type { Atom } from './flow';

/** Something in a table that the user never gets to see in full. */
export interface LostAtom {
  readonly atom: Atom;
  readonly rect: Rect;
  /** The cell whose background hides it, or the outermost one that holds it off the screen. */
  readonly cell: Element;
}

/** The words that are drawn on a background which the LCD shows as black. */
export function findVanished(layout: PageLayout, depth: ColourDepth): LostAtom[] {
  return linesInCells(allItems(layout)).flatMap(({ line, cells }) => {
    const cell = hidingCell(cells, depth);
    return cell
      ? placedAtoms(line).flatMap((placed) => (vanishes(placed.atom) ? { ...placed, cell } : []))
      : [];
  });
}

/** What a table pushes over the right edge, wholly or in part. Nothing scrolls sideways. */
export function findOffScreen(layout: PageLayout): LostAtom[] {
  return linesInCells(allItems(layout)).flatMap(({ line, cells: [outermost] }) =>
    outermost && line.rect.x + line.rect.width > layout.width
      ? placedAtoms(line)
          .filter(({ atom, rect }) => atom.kind !== 'space' && rect.x + rect.width > layout.width)
          .map((placed) => ({ ...placed, cell: outermost.element }))
      : [],
  );
}

/** Each line with the cells around it, the outermost first. `items` is in painting order. */
export function linesInCells(items: readonly Item[]): { line: LineItem; cells: readonly CellItem[] }[] {
  let cells: readonly CellItem[] = [];
  return items.flatMap((item) => {
    cells = cells.filter(({ rect }) => holdsStartOf(rect, item.rect));
    if (item.kind === 'cell') cells = [...cells, item];
    return item.kind === 'line' ? { line: item, cells } : [];
  });
}

/** Of the cells around a line, the one on whose background its text vanishes. */
export function hidingCell(cells: readonly CellItem[], depth: ColourDepth): Element | undefined {
  const { background, element } = cells.findLast((cell) => cell.background !== undefined) ?? {};
  return background !== undefined && hidesBlackText(background, depth) ? element : undefined;
}

/** Links and controls bring a background of their own. */
export function vanishes(atom: Atom): boolean {
  return atom.kind === 'word' && !atom.style.link;
}

function allItems({ displayList, height }: PageLayout): Item[] {
  return displayList.between(0, height);
}

function holdsStartOf(outer: Rect, { x, y }: Rect): boolean {
  return x >= outer.x && x < outer.x + outer.width && y >= outer.y && y < outer.y + outer.height;
}
