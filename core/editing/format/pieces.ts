import type { Element, Node, Span, Text } from '../../markup/tree';

/** A run of source that the formatter never changes. It works only on the white space between pieces. */
export interface Piece extends Span {
  /** What it does on the screen: draws something, ends the line, or neither. */
  readonly role: 'content' | 'break' | 'invisible';
  readonly depth: number;
  /** Whether it reads best at the start of a source line, and at the end of one. */
  readonly startsLine: boolean;
  readonly endsLine: boolean;
}

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const BLOCKS = names('p h1 h2 h3 h4 h5 h6 form hr table');
const CELLS = names('td th caption');
const ROWS = names('thead tbody tfoot tr');
const WRAPPERS = names('html body head softkey meta link base polycomipphone data');
const VERBATIM = names('script style pre xmp textarea url');
/** Drawn at the top of the page, wherever it stands. */
const DETACHED = names('title');

const TEXT_LINE = /[^ \t\r\n](?:[^\r\n]*[^ \t\r\n])?/g;

interface Place {
  readonly depth: number;
  /** Between a table and its cells, the only place where rows and cells count as such. */
  readonly inTable: boolean;
  /** Whether the parent's content is spread over lines. */
  readonly spread: boolean;
}

export function piecesOf(text: string, nodes: readonly Node[]): Piece[] {
  const pieces: Piece[] = [];

  function add(
    { start, end }: Span,
    role: Piece['role'],
    depth: number,
    startsLine = false,
    endsLine = false,
  ) {
    pieces.push({ start, end, role, depth, startsLine, endsLine });
  }

  function addText(node: Text, depth: number): void {
    if (node.cdata) {
      add(node, 'content', depth);
      return;
    }
    for (const { index, 0: line } of text.slice(node.start, node.end).matchAll(TEXT_LINE)) {
      add({ start: node.start + index, end: node.start + index + line.length }, 'content', depth);
    }
  }

  function addElement(element: Element, { depth, inTable, spread }: Place): void {
    const { name, startTag, endTag, children } = element;
    if (DETACHED.has(name)) add(element, 'invisible', depth, true, true);
    else if (name === 'br' && children.length === 0) add(element, 'break', depth, false, spread);
    else if (mustStayAsWritten(element)) add(element, 'content', depth, true, true);
    else {
      const role = roleOf(element, inTable);
      const ownsLines = role !== 'content';
      const inside: Place = {
        depth: depth + 1,
        inTable: name === 'table' || (inTable && !CELLS.has(name)),
        spread: ownsLines && children.some(spreadsParent),
      };
      add(startTag, role, depth, ownsLines, endTag ? inside.spread : ownsLines);
      addNodes(children, inside);
      if (endTag) add(endTag, role, depth, inside.spread, ownsLines);
    }
  }

  function spreadsParent(node: Node): boolean {
    if (node.kind === 'text') return /[\r\n]/.test(text.slice(node.start, node.end));
    if (node.kind !== 'element') return node.kind !== 'comment';
    return [BLOCKS, CELLS, ROWS, WRAPPERS, DETACHED, VERBATIM].some((set) => set.has(node.name));
  }

  function addNodes(children: readonly Node[], place: Place): void {
    for (const node of children) {
      if (node.kind === 'text') addText(node, place.depth);
      else if (node.kind === 'element') addElement(node, place);
      else add(node, 'invisible', place.depth, node.kind !== 'comment', node.kind !== 'comment');
    }
  }

  addNodes(nodes, { depth: 0, inTable: false, spread: true });
  return pieces;
}

function roleOf({ name }: Element, inTable: boolean): Piece['role'] {
  if (BLOCKS.has(name) || (inTable && (CELLS.has(name) || ROWS.has(name)))) return 'break';
  return WRAPPERS.has(name) ? 'invisible' : 'content';
}

const isBlank = (node: Node): boolean => node.kind !== 'text' || /^[ \t\r\n]*$/.test(node.value);

function mustStayAsWritten({ name, children }: Element): boolean {
  switch (name) {
    case 'table':
      // Stray content is drawn above the table, where it continues the line before it.
      return !children.every(isTableStructure);
    case 'head':
      // A block in the head is not drawn, so it ends no line.
      return children.some((node) => node.kind === 'element' && !belongsInHead(node));
    case 'hr':
      // What it holds is drawn after the rule, and its end tag ends no line.
      return children.length > 0;
    case 'data':
      // Without tags it may be a list of URIs, where each line counts.
      return !children.some(({ kind }) => kind === 'element');
    default:
      return VERBATIM.has(name);
  }
}

function belongsInHead({ name, children }: Element): boolean {
  return DETACHED.has(name) || VERBATIM.has(name) || (WRAPPERS.has(name) && children.length === 0);
}

function isTableStructure(node: Node): boolean {
  if (node.kind !== 'element') return isBlank(node);
  const isTransparent = ROWS.has(node.name) || node.name === 'form' || node.name === 'softkey';
  return CELLS.has(node.name) || (isTransparent && node.children.every(isTableStructure));
}
