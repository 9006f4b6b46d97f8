import { spanOf } from './attributes';
import type { Cell, GridCell } from './flow';

/** Spans count only within this many columns, which bounds the work for one cell or row. */
const SPANNING_COLUMNS = 1000;

type Rows = readonly (readonly Cell[])[];

/** Gives each cell its rows and columns. No span reaches out of its row group. */
export function arrangeGrid(groups: readonly Rows[]): GridCell[] {
  const grid: GridCell[] = [];
  const takenUntilRow: number[] = [];
  let row = 0;
  for (const rows of groups) {
    const groupEnd = row + rows.length;
    for (const cells of rows) {
      let column = 0;
      for (const cell of cells) {
        while ((takenUntilRow[column] ?? 0) > row) column++;
        const limit = Math.min(column + spanOf(cell.element, 'colspan'), SPANNING_COLUMNS);
        const rowSpan = column < SPANNING_COLUMNS ? spanOf(cell.element, 'rowspan') : 1;
        const rowEnd = Math.min(row + rowSpan, groupEnd);
        let columnEnd = column;
        // A span stops short of a cell from above, so that cells never overlap.
        do takenUntilRow[columnEnd++] = rowEnd;
        while (columnEnd < limit && (takenUntilRow[columnEnd] ?? 0) <= row);
        grid.push({ cell, row, rowEnd, column, columnEnd });
        column = columnEnd;
      }
      row++;
    }
  }
  return withoutUnusedColumns(grid);
}

/** Merges neighbouring columns that no cell tells apart. */
function withoutUnusedColumns(grid: readonly GridCell[]): GridCell[] {
  const used = new Set<number>();
  for (const { column, columnEnd } of grid) used.add(column).add(columnEnd);
  const indexes = new Map([...used].sort((a, b) => a - b).map((edge, index) => [edge, index]));
  return grid.map(({ cell, row, rowEnd, column, columnEnd }) => ({
    cell,
    row,
    rowEnd,
    column: indexes.get(column) ?? 0,
    columnEnd: indexes.get(columnEnd) ?? 0,
  }));
}
