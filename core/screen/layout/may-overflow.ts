import type { Display } from '../../facts/displays';
import { ancestorNamed, attributeOf, type Element } from '../../markup/tree';
import { facesOf } from '../fonts/faces';
import { spanOf } from './attributes';
import { frameSize } from './columns';
import { cellFrame } from './table-builder';

/** In line heights, more than the widest letter, and than a field at its narrowest. */
const WIDEST = { letter: 1.5, control: 3 };

/**
 * False when the tables are sure to fit, which is far cheaper to find out than a layout. It puts the longest rows of all
 * tables side by side, so that nested ones are covered.
 */
export function mayOverflow(elements: readonly Element[], display: Display): boolean {
  const { width } = display.page;
  const hasControl = elements.some(({ name }) => name === 'input');
  const content = facesOf(display).body.lineHeight * WIDEST[hasControl ? 'control' : 'letter'];
  const rows = new Map<Element | undefined, number>();
  const tables = new Map<Element, number>();
  for (const element of elements) {
    const { name, parent } = element;
    const table = ['td', 'th', 'img'].includes(name) ? ancestorNamed(element, 'table') : undefined;
    if (!table) continue;
    if (name === 'img' || attributeOf(element, 'nowrap') || spanOf(element, 'rowspan') > 1) return true;
    const columns = (rows.get(parent) ?? 0) + spanOf(element, 'colspan');
    rows.set(parent, columns);
    tables.set(table, Math.max(tables.get(table) ?? 0, columns));
  }
  let most = 0;
  for (const [table, columns] of tables) most += columns * (content + frameSize(cellFrame(table, width)));
  return most > width;
}
