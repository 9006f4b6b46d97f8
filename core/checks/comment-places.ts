import type { LineMap } from '../markup/line-map';
import type { Node, Span } from '../markup/tree';
import { isScript, literalsIn } from '../documents/templates/comments';
import type { PhoneDocument } from '../documents/read-document';
import { holeSpansOf } from '../documents/holes';

/** The language of a comment: that of the markup, or that of the template's code. */
export type CommentLanguage = 'markup' | 'code';

export function allNodes(document: PhoneDocument): Node[] {
  if (!('markup' in document)) return [];
  return [document.markup, ...document.markup.elements].flatMap(({ children }) => children);
}

/** The pieces of code that can have findings of their own, and in which "//" begins a comment. */
export function scriptsOf(document: PhoneDocument): Span[] {
  if (document.kind !== 'template' || !['PHP', 'JSP'].includes(document.dialect?.name ?? '')) return [];
  return document.template.code.filter((piece) => isScript(document.text, piece));
}

/** What a comment cannot stand inside, in the order of their starts. */
function solidSpans(document: PhoneDocument, language: CommentLanguage): Span[] {
  const markup = allNodes(document).flatMap((node): Span[] => {
    if (node.kind !== 'element') return node.kind === 'text' && !node.cdata ? [] : [node];
    if (!node.endTag) return [node.startTag];
    return node.name === 'script' ? [node] : [node.startTag, node.endTag];
  });
  const scripts = new Set(language === 'code' ? scriptsOf(document) : []);
  const code = holeSpansOf(document).flatMap((piece) =>
    scripts.has(piece) ? literalsIn(document.text, piece) : piece,
  );
  const strings =
    document.kind === 'program' ? [...document.program.strings, ...continuations(document.text)] : [];
  const hidden = document.kind === 'template' ? document.template.hiddenTags : [];
  return [...code, ...hidden, ...strings, ...markup].sort((a, b) => a.start - b.start);
}

/** A backslash at the end of a line joins the next to it. */
function continuations(text: string): Span[] {
  return [...text.matchAll(/\\\r?\n./g)].map(({ 0: { length }, index }) => ({
    start: index,
    end: index + length,
  }));
}

/** A tag, a string or the like that runs over several lines makes them count as the first of them. */
export function joinedLines(
  document: PhoneDocument,
  lines: LineMap,
  language: CommentLanguage,
): (line: number) => number {
  const heads = new Map<number, number>();
  for (const { start, end } of solidSpans(document, language)) {
    const [first, last] = [lines.positionAt(start).line, lines.positionAt(end - 1).line];
    for (let line = first + 1; line <= last; line++) heads.set(line, heads.get(first) ?? first);
  }
  return (line) => heads.get(line) ?? line;
}

/** The nearest start of a line, at or before the offset, where a comment may stand. */
export function commentPlace(
  document: PhoneDocument,
  lines: LineMap,
  offset: number,
  language: CommentLanguage,
): number {
  const line = joinedLines(document, lines, language)(lines.positionAt(offset).line);
  return lines.offsetAt({ line, column: 0 });
}
