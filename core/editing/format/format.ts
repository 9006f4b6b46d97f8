import type { CheckContext } from '../../checks/context';
import type { PhoneDocument } from '../../documents/read-document';
import type { Edit, MarkupDocument } from '../../markup/document';
import { applyEdits, replacement } from '../../markup/edits';
import type { Span } from '../../markup/tree';
import { envelopeSizeProblem } from '../../protocol/push-message';
import { piecesOf, type Piece } from './pieces';

interface FormatOptions {
  /** One level of indentation. */
  readonly indent: string;
  /** Only lines that begin in it change. The default is the whole document. */
  readonly range?: Span;
}

const LINE_END = /\r\n?|\n/g;

/**
 * Indents a page or a push message. A line break is added only where the phone draws no space, so the screen
 * stays the same. There are no edits for a document that is not well-formed, or a push that would be too large.
 */
export function format(document: PhoneDocument, options: FormatOptions, { targets }: CheckContext): Edit[] {
  if (document.kind !== 'page' && document.kind !== 'push') return [];
  const { text, markup } = document;
  if (markup.verdict) return [];
  const { indent, range = { start: 0, end: text.length } } = options;
  const edits = indentation(markup, indent).filter(({ end }) => range.start <= end && end < range.end);
  if (document.kind === 'page') return edits;
  const formatted = applyEdits(text, edits);
  return targets.some(({ firmware }) => envelopeSizeProblem(formatted, firmware)) ? [] : edits;
}

function indentation({ text, children }: MarkupDocument, indent: string): Edit[] {
  const usualLineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const pieces = piecesOf(text, children);
  const afterBreak = followsBreak(pieces);
  const beforeBreak = followsBreak(pieces.toReversed()).reverse();
  return pieces.flatMap((piece, index) => {
    const previous = pieces[index - 1];
    if (!previous) return [];
    const gap = text.slice(previous.end, piece.start);
    if (/[^ \t\r\n]/.test(gap)) return [];
    const isUndrawn = afterBreak[index - 1] === true || beforeBreak[index] === true;
    const added = isUndrawn && (previous.endsLine || piece.startsLine) ? usualLineEnd : '';
    const lineEnds = gap.match(LINE_END)?.slice(0, 2).join('') ?? added;
    const wanted = lineEnds + indent.repeat(piece.depth);
    return lineEnds === '' || wanted === gap ? [] : [replacement(previous.end, piece.start, wanted)];
  });
}

/** For each piece, whether the line on the screen is still empty once the pieces up to it are drawn. */
function followsBreak(pieces: readonly Piece[]): boolean[] {
  let isEmpty = true;
  return pieces.map(({ role }) => (isEmpty = role === 'invisible' ? isEmpty : role === 'break'));
}
