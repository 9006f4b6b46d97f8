import type { Size } from '../../facts/displays';
import { attributeOf, attributeValue, type Element, type Node, type Text } from '../../markup/tree';
import type { Font } from '../fonts/font';
import type { Bitmap } from '../../media/images/bitmap';
import { controlKind } from '../page';
import { controlAtom, imageAtom } from './atoms';
import type { Block, TextStyle } from './flow';
import { FlowBuilder } from './flow-builder';
import { TableBuilder } from './table-builder';
import { wordSpans } from './words';

interface FlowSource {
  readonly text: string;
  /** Nothing from this offset on is read. */
  readonly end: number;
  readonly page: Size;
  readonly body: Font;
  readonly bold: Font;
  readonly image: (src: string) => Bitmap | undefined;
}

interface Context {
  readonly source: FlowSource;
  readonly flow: FlowBuilder;
  readonly style: TextStyle;
  /** Set between a table and its cells. Other content there goes to `flow`, and so lands above the table. */
  readonly table: TableBuilder | undefined;
}

type Reader = (element: Element, context: Context) => void;

export function plainStyle(font: Font): TextStyle {
  return { font, underline: false, link: undefined };
}

export function readFlow(nodes: readonly Node[], style: TextStyle, source: FlowSource): readonly Block[] {
  const flow = new FlowBuilder();
  readNodes(nodes, { source, flow, style, table: undefined });
  return flow.finish();
}

function readNodes(nodes: readonly Node[], context: Context): void {
  for (const node of nodes) {
    if (node.start >= context.source.end) return;
    if (node.kind === 'text') readText(node, context);
    else if (node.kind === 'element') (READERS.get(node.name) ?? readChildren)(node, context);
  }
}

function readText(node: Text, { source, flow, style }: Context): void {
  const { start, end, value } = node;
  if (end <= source.end) flow.addText(value, style, wordSpans(node, source.text));
  else flow.addText(value.slice(0, source.end - start), style);
}

const readChildren: Reader = (element, context) => {
  readNodes(element.children, context);
};

const skip: Reader = () => undefined;

function styled(change: (element: Element, source: FlowSource) => Partial<TextStyle>): Reader {
  return (element, { source, flow, table, style }) => {
    const { font = style.font, underline = style.underline, link = style.link } = change(element, source);
    readChildren(element, { source, flow, table, style: { font, underline, link } });
  };
}

/** For elements that should be empty. Whatever they hold is drawn after them. */
function leaf(read: Reader): Reader {
  return (element, context) => {
    read(element, context);
    readChildren(element, context);
  };
}

/** Outside a table, its parts are as any unknown element. */
function tablePart(read: (element: Element, table: TableBuilder, context: Context) => void): Reader {
  return (element, context) => {
    if (context.table) read(element, context.table, context);
    else readChildren(element, context);
  };
}

const readBlock: Reader = (element, context) => {
  context.flow.endParagraph();
  readChildren(element, context);
  context.flow.endParagraph();
};

const readHeading: Reader = (element, context) => {
  readBlock(element, context);
  context.flow.endHeading(Math.floor(context.source.body.lineHeight / 4));
};

const readBreak: Reader = (_, { flow, style }) => {
  flow.addBreak(style.font.lineHeight);
};

const readRule: Reader = (element, { flow, source }) => {
  const margin = Math.floor(source.body.lineHeight / 6);
  flow.addBlock({ kind: 'rule', element, height: 2 * margin + 1 });
};

const readImage: Reader = (element, { flow, style, source }) => {
  const src = attributeValue(element, 'src');
  const bitmap = src === undefined ? undefined : source.image(src);
  const atom = bitmap && imageAtom(element, bitmap, style.link, source.page);
  if (atom) flow.addAtom(atom);
};

const readInput: Reader = (element, { flow, source }) => {
  const kind = controlKind(element);
  if (kind) flow.addAtom(controlAtom(element, kind, source.body));
};

const readTable: Reader = (element, context) => {
  const table = new TableBuilder(element, context.source.page.width);
  readChildren(element, { ...context, table });
  context.flow.addBlock(table.finish());
};

const readRowGroup = tablePart((element, table, context) => {
  table.startGroup(element);
  readChildren(element, context);
  table.startGroup(undefined);
});

const readRow = tablePart((element, table, context) => {
  table.startRow(element);
  readChildren(element, context);
  table.endRow();
});

const readCell = tablePart((element, table, { style, source }) => {
  const font = element.name === 'th' ? source.bold : style.font;
  table.addCell(element, readFlow(element.children, { ...style, font }, source));
});

const readCaption = tablePart((element, table, context) => {
  if (table.hasCaption) readBlock(element, { ...context, table: undefined });
  else table.setCaption(element, readFlow(element.children, context.style, context.source));
});

const READERS: ReadonlyMap<string, Reader> = new Map([
  ['head', skip],
  // The title is drawn first wherever it stands, so it is read on its own.
  ['title', skip],
  ['p', readBlock],
  ['form', readBlock],
  ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((name) => [name, readHeading] as const),
  ['b', styled((_, { bold }) => ({ font: bold }))],
  ['u', styled(() => ({ underline: true }))],
  ['a', styled((link) => (attributeOf(link, 'href') ? { link, underline: true } : {}))],
  ['br', leaf(readBreak)],
  ['hr', leaf(readRule)],
  ['img', leaf(readImage)],
  ['input', leaf(readInput)],
  ['table', readTable],
  ['caption', readCaption],
  ['thead', readRowGroup],
  ['tbody', readRowGroup],
  ['tfoot', readRowGroup],
  ['tr', readRow],
  ['th', readCell],
  ['td', readCell],
]);
