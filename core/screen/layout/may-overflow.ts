import type { Display } from '../../facts/displays';
import { attributeOf, type Element, type Node } from '../../markup/tree';
import { facesOf } from '../fonts/faces';
import type { Font } from '../fonts/font';
import { lengthOf, spanOf } from './attributes';
import { frameSize } from './columns';
import { cellFrame } from './table-builder';

/** In line heights, more than the widest letter, and than a field at its narrowest. */
const WIDEST = { letter: 1.5, control: 3 };

/** False when the tables are sure to fit, which is far cheaper to find out than a layout. */
export function mayOverflow(tables: readonly Element[], display: Display): boolean {
  return tables.some((table) => narrowestTable(table, display) > display.page.width);
}

/** No less than the width to which the table can shrink. Cells that span rows stand beside the longest row. */
function narrowestTable(table: Element, display: Display): number {
  const { body, bold } = facesOf(display);
  let [columns, longestRow, besideRows, widest, unwrapped] = [0, 0, 0, body.lineHeight * WIDEST.letter, 0];
  const visit = (parent: Element, isInCell: boolean): void => {
    for (const node of parent.children) {
      if (node.kind !== 'element') continue;
      const { name, attributes } = node;
      if (name === 'table') {
        widest = Math.max(widest, narrowestTable(node, display));
        continue;
      }
      const isCell = name === 'td' || name === 'th';
      if (isCell) {
        const span = attributes.length > 0 ? spanOf(node, 'colspan') : 1;
        longestRow = Math.max(longestRow, (columns += span));
        if (attributes.length > 0 && spanOf(node, 'rowspan') > 1) besideRows += span;
        if (name === 'th' && attributeOf(node, 'nowrap')) unwrapped += unwrappedWidth(node, bold);
      } else if (name === 'tr' && !isInCell) columns = 0;
      else if (name === 'img') widest = Math.max(widest, imageWidth(node));
      else if (name === 'input') widest = Math.max(widest, body.lineHeight * WIDEST.control);
      visit(node, isInCell || isCell);
    }
  };
  visit(table, false);
  const frame = frameSize(cellFrame(table, display.page.width));
  // Content outside any cell gets a cell too.
  return (longestRow + besideRows + 1) * (widest + frame) + unwrapped;
}

/** Only the file tells how wide a picture is that is not scaled. */
function imageWidth(image: Element): number {
  const width = lengthOf(image, 'width');
  return width?.unit === 'px' && lengthOf(image, 'height') ? width.amount : Infinity;
}

function unwrappedWidth(node: Node, font: Font): number {
  if (node.kind === 'text') return font.measure(node.value.replace(/\s+/g, ' '));
  if (node.kind !== 'element') return 0;
  if (['img', 'input', 'table'].includes(node.name)) return Infinity;
  return node.children.reduce((sum, child) => sum + unwrappedWidth(child, font), 0);
}
