import { shiftedBy, type Span } from '../../markup/tree';
import { anyOf, COMMENT, HEREDOC, STRING } from './endings';

const LITERALS = anyOf(STRING, HEREDOC, COMMENT, /`[^`]*`/);
const OPENING = /^(?:\{\{--|\{\{~?!(?:--)?|\{#-?|\{\*|<%--|<%#|<%\s*'|[<[]#--|\/\*+|\/\/|[#@]\*+|##?)/;
const CLOSING = /(?:(?:--)?~?\}\}|-?#\}|\*\}|-{0,2}%>|--[>\]]|\*[/#@])$/;

export interface CodeComment extends Span {
  /** Without the delimiters. */
  readonly body: Span;
}

/** Whether the piece of code holds statements or an expression of a programming language. */
export function isScript(text: string, { start }: Span): boolean {
  return /^<(?:\?|%(?!--|[@#]))/.test(text.slice(start, start + '<%--'.length));
}

/** The strings, heredocs and comments of a script. */
export function literalsIn(text: string, { start, end }: Span): Span[] {
  return Array.from(text.slice(start, end).matchAll(LITERALS), ({ 0: { length }, index }) =>
    shiftedBy({ start: index, end: index + length }, start),
  );
}

/** The piece of code itself if it is a comment, or else the comments among its statements. */
export function commentsIn(text: string, piece: Span): CodeComment[] {
  const whole = asComment(text, piece);
  if (whole.length > 0 || !isScript(text, piece)) return whole;
  return literalsIn(text, piece).flatMap((literal) => asComment(text, literal));
}

/** Empty when the span is no comment. */
export function asComment(text: string, { start, end }: Span): CodeComment[] {
  const source = text.slice(start, end);
  const opening = OPENING.exec(source)?.[0];
  if (opening === undefined) return [];
  const closing = CLOSING.exec(source)?.[0] ?? '';
  return [{ start, end, body: { start: start + opening.length, end: end - closing.length } }];
}
