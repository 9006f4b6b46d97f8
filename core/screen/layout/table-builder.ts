import { attributeOf, attributeValue, type Element } from '../../markup/tree';
import { parseColour } from '../../media/colour';
import {
  BLOCK_ALIGNS,
  CELL_ALIGNS,
  keywordOf,
  lengthOf,
  toPixels,
  VERTICAL_ALIGNS,
  type Align,
  type Keywords,
  type VerticalAlign,
} from './attributes';
import { measureColumns, measureTable } from './columns';
import type { Block, Caption, Cell, CellFrame, Table } from './flow';
import { arrangeGrid } from './grid';

interface RowGroup {
  readonly order: number;
  readonly align: Align | undefined;
  readonly verticalAlign: VerticalAlign | undefined;
  readonly rows: Cell[][];
}

const GROUP_ORDER: Readonly<Record<string, number>> = { thead: -1, tfoot: 1 };
const CAPTION_SIDES: Keywords<Caption['side']> = new Map([['bottom', 'bottom']]);

/** Gathers the parts of a table as they come, and supplies the rows and groups that the markup leaves out. */
export class TableBuilder {
  private group = rowGroup(undefined);
  private readonly groups = [this.group];
  private row: { readonly cells: Cell[]; readonly align: Align | undefined } | undefined;
  private caption: Caption | undefined;

  constructor(
    private readonly element: Element,
    private readonly pageWidth: number,
  ) {}

  get hasCaption(): boolean {
    return this.caption !== undefined;
  }

  setCaption(element: Element, blocks: readonly Block[]): void {
    const align = keywordOf(element, 'align', BLOCK_ALIGNS) ?? 'center';
    this.caption = { blocks, align, side: keywordOf(element, 'align', CAPTION_SIDES) ?? 'top' };
  }

  startGroup(element: Element | undefined): void {
    this.endRow();
    this.group = rowGroup(element);
    this.groups.push(this.group);
  }

  startRow(element: Element | undefined): void {
    this.row = { cells: [], align: element && keywordOf(element, 'align', CELL_ALIGNS) };
    this.group.rows.push(this.row.cells);
  }

  endRow(): void {
    this.row = undefined;
  }

  addCell(element: Element, blocks: readonly Block[]): void {
    if (!this.row) this.startRow(undefined);
    // Most attributes work on `th` alone.
    const header = element.name === 'th' ? element : undefined;
    const height = header && lengthOf(header, 'height');
    const width = header && lengthOf(header, 'width');
    const colour = header && attributeValue(header, 'bgcolor');
    const align = keywordOf(element, 'align', CELL_ALIGNS) ?? this.row?.align ?? this.group.align;
    const verticalAlign = header && keywordOf(header, 'valign', VERTICAL_ALIGNS);
    this.row?.cells.push({
      element,
      blocks,
      align: align ?? (header ? 'center' : 'left'),
      verticalAlign: verticalAlign ?? this.group.verticalAlign ?? 'middle',
      width: width?.amount ? width : undefined,
      height: height ? toPixels(height, 0) : 0,
      wraps: !(header && attributeOf(header, 'nowrap')),
      background: colour === undefined ? undefined : parseColour(colour),
    });
  }

  finish(): Table {
    const { element, caption } = this;
    const frame = cellFrame(element, this.pageWidth);
    const cells = arrangeGrid(this.groups.toSorted((a, b) => a.order - b.order).map(({ rows }) => rows));
    const columns = measureColumns(cells, frame);
    const length = lengthOf(element, 'width');
    const width = length?.amount ? length : undefined;
    const align = keywordOf(element, 'align', BLOCK_ALIGNS);
    const widths = measureTable(columns, caption, width);
    return { kind: 'table', cells, columns, caption, frame, align, width, widths };
  }
}

function rowGroup(element: Element | undefined): RowGroup {
  const isBody = !element || element.name === 'tbody';
  return {
    order: GROUP_ORDER[element?.name ?? 'tbody'] ?? 0,
    align: element && keywordOf(element, 'align', isBody ? BLOCK_ALIGNS : CELL_ALIGNS),
    verticalAlign: isBody ? undefined : keywordOf(element, 'valign', VERTICAL_ALIGNS),
    rows: [],
  };
}

export function cellFrame(table: Element, pageWidth: number): CellFrame {
  const pixels = (name: string, otherwise: number): number => {
    const length = lengthOf(table, name);
    return length ? toPixels(length, pageWidth) : otherwise;
  };
  return {
    padding: pixels('cellpadding', 1),
    border: attributeOf(table, 'border') ? pixels('border', 1) : 0,
    spacing: pixels('cellspacing', 2),
  };
}
