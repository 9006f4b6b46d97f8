import { toPixels, type Length } from './attributes';
import type { Caption, Cell, CellFrame, Column, GridCell, Table, Widths } from './flow';
import { measureBlocks, NO_WIDTHS } from './measure';

/** The part of its width that a column may give up to make the words of others whole. */
const MOST_GIVEN = 1 / 3;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** How much wider and higher a cell's place in the grid is than its content. */
export function frameSize({ padding, border, spacing }: CellFrame): number {
  return 2 * (padding + border) + spacing;
}

/** Shares out whole pixels in proportion to the weights, or evenly when they are all zero. */
function share(amount: number, weights: readonly number[]): number[] {
  const total = sum(weights);
  let weightSoFar = 0;
  let given = 0;
  return weights.map((weight) => {
    weightSoFar += total > 0 ? weight : 1;
    const part = Math.round((amount * weightSoFar) / (total > 0 ? total : weights.length)) - given;
    given += part;
    return part;
  });
}

/** Widens until the sum is `total`. It never narrows. */
function widen(widths: readonly number[], total: number, weights: readonly number[]): number[] {
  const extra = share(Math.max(0, total - sum(widths)), weights);
  return widths.map((width, index) => width + (extra[index] ?? 0));
}

export function measureColumns(cells: readonly GridCell[], frame: CellFrame): Column[] {
  const count = cells.reduce((most, { columnEnd }) => Math.max(most, columnEnd), 0);
  const columns = new Array<Column>(count).fill({ ...NO_WIDTHS, wanted: undefined });
  const span = ({ column, columnEnd }: GridCell): number => columnEnd - column;
  // Narrow spans go first, so that a wide one adds only what its columns still lack.
  for (const placed of cells.toSorted((a, b) => span(a) - span(b))) {
    const only = span(placed) === 1 ? columns[placed.column] : undefined;
    const spanned = only
      ? [holdInOneColumn(only, placed, frame)]
      : holdCell(columns.slice(placed.column, placed.columnEnd), placed, frame);
    spanned.forEach((column, index) => (columns[placed.column + index] = column));
  }
  return columns;
}

function wantedBy({ width }: Cell, frame: CellFrame, columns: number): Length | undefined {
  return (
    width && {
      unit: width.unit,
      amount: (width.amount + (width.unit === 'px' ? frameSize(frame) : 0)) / columns,
    }
  );
}

/** The usual case of `holdCell`, in which there is nothing to share out. */
function holdInOneColumn(column: Column, { cell }: GridCell, frame: CellFrame): Column {
  const content = measureBlocks(cell.blocks, cell.wraps);
  const least = Math.max(column.least, content.least + frameSize(frame));
  const words = Math.max(least, column.words, content.words + frameSize(frame));
  const full = Math.max(words, column.full, content.full + frameSize(frame));
  return { least, words, full, wanted: column.wanted ?? wantedBy(cell, frame, 1) };
}

function holdCell(columns: readonly Column[], { cell }: GridCell, frame: CellFrame): Column[] {
  const content = measureBlocks(cell.blocks, cell.wraps);
  const weights = columns.map(({ full }) => full);
  const widened = (tier: keyof Widths): number[] =>
    widen(
      columns.map((column) => column[tier]),
      content[tier] + frameSize(frame),
      weights,
    );
  const [leasts, words, fulls] = [widened('least'), widened('words'), widened('full')];
  const wanted = wantedBy(cell, frame, columns.length);
  return columns.map((column, index) => {
    const least = leasts[index] ?? 0;
    const byWords = Math.max(least, words[index] ?? 0);
    return {
      least,
      words: byWords,
      full: Math.max(byWords, fulls[index] ?? 0),
      wanted: column.wanted ?? wanted,
    };
  });
}

/** The width that a column takes when there is room, in a table of that width. */
function preferredWidth({ wanted, words, full }: Column, tableWidth: number): number {
  return wanted ? Math.max(words, toPixels(wanted, tableWidth)) : full;
}

export function measureTable(
  columns: readonly Column[],
  caption: Caption | undefined,
  width: Length | undefined,
): Widths {
  const heading = measureBlocks(caption?.blocks ?? []);
  const least = Math.max(heading.least, sum(columns.map((column) => column.least)));
  if (width?.unit === 'px') {
    const fixed = Math.max(least, toPixels(width, 0));
    return { least, words: fixed, full: fixed };
  }
  const words = Math.max(heading.words, sum(columns.map((column) => column.words)));
  return { least, words, full: Math.max(words, columns.length > 0 ? naturalWidth(columns) : heading.full) };
}

/** Wide enough that no cell wraps, even in a column that gets only its percentage. */
function naturalWidth(columns: readonly Column[]): number {
  let natural = 0;
  let percentLeft = 100;
  let otherColumns = 0;
  for (const column of columns) {
    if (column.wanted?.unit === '%') {
      natural = Math.max(natural, (100 * column.full) / Math.max(1, column.wanted.amount));
      percentLeft -= column.wanted.amount;
    } else {
      otherColumns += preferredWidth(column, 0);
    }
  }
  const unwrapped = otherColumns + sum(columns.map(({ wanted, full }) => (wanted?.unit === '%' ? full : 0)));
  return Math.ceil(Math.max(natural, unwrapped, (100 * otherColumns) / Math.max(1, percentLeft)));
}

/** A table shrinks to what is available, unless images or unwrapped text forbid it. */
export function tableWidth({ width, widths }: Table, available: number): number {
  return Math.max(widths.least, Math.min(available, width ? toPixels(width, available) : widths.full));
}

/** Grows the columns in stages, each begun only when the one before has been met in full. */
export function columnWidths(columns: readonly Column[], total: number): number[] {
  let widths = columns.map(({ least }) => least);
  // Short words are made whole before long ones, so that one long word does not break all the others.
  const fairShare = Math.floor(total / columns.length);
  const growTo = (goal: (column: Column) => number): void => {
    const lacking = columns.map((column, index) => Math.max(0, goal(column) - (widths[index] ?? 0)));
    widths = widen(widths, Math.min(total, sum(widths) + sum(lacking)), lacking);
  };
  growTo(({ words }) => (words <= fairShare ? words : 0));
  growTo(({ words }) => words);
  widths = withNearlyWholeWords(columns, widths);
  growTo((column) => (column.wanted ? preferredWidth(column, total) : 0));
  growTo((column) => preferredWidth(column, total));
  const flexible = columns.map(({ wanted, full }) => (wanted ? 0 : full));
  return widen(widths, total, sum(flexible) > 0 ? flexible : widths);
}

/**
 * Sharing a shortage would break a letter or two off every long word. So a column that lacks little takes it from the
 * one that lacks most, whose word breaks anyway.
 */
function withNearlyWholeWords(columns: readonly Column[], shared: readonly number[]): number[] {
  const entries = columns.map((column, index) => ({ ...column, width: shared[index] ?? 0 }));
  const lackOf = ({ words, width }: (typeof entries)[number]): number => words - width;
  const broken = entries.filter((entry) => lackOf(entry) > 0).sort((a, b) => lackOf(a) - lackOf(b));
  const giver = broken.pop();
  if (!giver) return [...shared];
  const narrowest = Math.max(giver.least, giver.width * (1 - MOST_GIVEN));
  for (const taker of broken) {
    const lack = lackOf(taker);
    if (giver.width - lack < narrowest) continue;
    taker.width += lack;
    giver.width -= lack;
  }
  return entries.map(({ width }) => width);
}
