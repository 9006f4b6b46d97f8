import { alignedOffset, type Align } from './attributes';
import { columnWidths, frameSize, tableWidth } from './columns';
import { lineOf, movedItem, type Item } from './display-list';
import type { Block, CellFrame, GridCell, Paragraph, Table } from './flow';
import { wrapLines, type Wrapping } from './wrap';

/** Placed content with an origin of its own, so that moving it costs the same however much it holds. */
export interface Fragment {
  readonly kind: 'fragment';
  readonly height: number;
  readonly parts: readonly Part[];
}

interface Part {
  readonly x: number;
  readonly y: number;
  readonly content: Item | Fragment;
}

interface Space {
  readonly width: number;
  readonly align: Align;
  readonly wrapping: Wrapping | 'none';
}

const heightOf = (content: Item | Fragment): number =>
  content.kind === 'fragment' ? content.height : content.rect.height;

/** Puts each below the one before. */
export function stack<T extends Item | Fragment>(
  contents: readonly T[],
  xOf: (content: T) => number = () => 0,
): Fragment {
  let height = 0;
  const parts = contents.map((content) => {
    const y = height;
    height += heightOf(content);
    return { x: xOf(content), y, content };
  });
  return { kind: 'fragment', height, parts };
}

/** The items in painting order, in the coordinates of the outermost fragment. */
export function flatten(fragment: Fragment): Item[] {
  const items: Item[] = [];
  const visit = ({ parts }: Fragment, left: number, top: number): void => {
    for (const { x, y, content } of parts) {
      if (content.kind === 'fragment') visit(content, left + x, top + y);
      else items.push(movedItem(content, left + x, top + y));
    }
  };
  visit(fragment, 0, 0);
  return items;
}

export function placeBlocks(
  blocks: readonly Block[],
  width: number,
  align: Align,
  wrapping: Space['wrapping'] = 'page',
): Fragment {
  return stack(blocks.map((block) => placeBlock(block, { width, align, wrapping })));
}

function placeBlock(block: Block, space: Space): Item | Fragment {
  switch (block.kind) {
    case 'paragraph':
      return placeParagraph(block, space);
    case 'gap':
      return { kind: 'fragment', height: block.height, parts: [] };
    case 'rule':
      return {
        kind: 'rule',
        element: block.element,
        rect: { x: 0, y: 0, width: space.width, height: block.height },
      };
    case 'table':
      return placeTable(block, space);
  }
}

function placeParagraph({ atoms }: Paragraph, { width, align, wrapping }: Space): Fragment {
  const lines = wrapping === 'none' ? [lineOf(atoms, false)] : wrapLines(atoms, width, wrapping);
  return stack(lines, ({ rect }) => alignedOffset(align, width - rect.width));
}

function placeTable(table: Table, space: Space): Fragment {
  const { caption } = table;
  const width = tableWidth(table, space.width);
  const sections = [placeGrid(table, width)];
  if (caption)
    sections.splice(caption.side === 'top' ? 0 : 1, 0, placeBlocks(caption.blocks, width, caption.align));
  return stack(sections, () => alignedOffset(table.align ?? space.align, space.width - width));
}

interface FilledCell extends GridCell {
  readonly content: Fragment;
}

function placeGrid({ cells, columns, frame }: Table, width: number): Fragment {
  const xs = [0];
  for (const columnWidth of columnWidths(columns, width)) xs.push((xs.at(-1) ?? 0) + columnWidth);
  const filled = cells.map((placed): FilledCell => {
    const { cell, row, rowEnd, column, columnEnd } = placed;
    const { blocks, align, wraps } = cell;
    const inner = extent(xs, column, columnEnd) - frameSize(frame);
    return {
      cell,
      row,
      rowEnd,
      column,
      columnEnd,
      content: placeBlocks(blocks, inner, align, wraps ? 'cell' : 'none'),
    };
  });
  const ys = rowEdges(filled, frame);
  const parts: Part[] = [];
  for (const cell of filled) parts.push(...cellParts(cell, frame, xs, ys));
  return { kind: 'fragment', height: ys.at(-1) ?? 0, parts };
}

function extent(edges: readonly number[], from: number, to: number): number {
  return (edges[to] ?? 0) - (edges[from] ?? 0);
}

/** The top of each row, then the bottom of the last. A tall spanning cell stretches the last of its rows. */
function rowEdges(cells: readonly FilledCell[], frame: CellFrame): number[] {
  const edges = [0];
  for (const { cell, content, row, rowEnd } of cells.toSorted((a, b) => a.rowEnd - b.rowEnd)) {
    while (edges.length <= rowEnd) edges.push(edges.at(-1) ?? 0);
    const height = Math.max(content.height + frameSize(frame), cell.height + frame.spacing);
    edges[rowEnd] = Math.max(edges[rowEnd] ?? 0, (edges[row] ?? 0) + height);
  }
  return edges;
}

/** Each cell keeps half the spacing on every side, so only half of it shows around the table. */
function cellParts(
  filled: FilledCell,
  frame: CellFrame,
  xs: readonly number[],
  ys: readonly number[],
): Part[] {
  const { cell, content, column, columnEnd, row, rowEnd } = filled;
  const margin = Math.floor(frame.spacing / 2);
  const inset = frame.border + frame.padding;
  const rect = {
    x: extent(xs, 0, column) + margin,
    y: extent(ys, 0, row) + margin,
    width: extent(xs, column, columnEnd) - frame.spacing,
    height: extent(ys, row, rowEnd) - frame.spacing,
  };
  const { element, background, verticalAlign } = cell;
  const drop = alignedOffset(verticalAlign, rect.height - 2 * inset - content.height);
  return [
    { x: 0, y: 0, content: { kind: 'cell', rect, element, background, border: frame.border } },
    { x: rect.x + inset, y: rect.y + inset + drop, content },
  ];
}
