import type { Fix } from '../markup/document';
import { fixOf, insertion } from '../markup/edits';
import { LineMap } from '../markup/line-map';
import type { Node, Span } from '../markup/tree';
import type { PhoneDocument } from './documents';
import type { Finding } from './finding';
import { holeSpansOf } from './holes';

const MARK = 'microbrowser-disable';
const DIRECTIVE = /^(\s*microbrowser-disable(\S*))([^]*)/;
const SCOPES = ['-next-line', '-line', '-file'];

/** A comment that silences rules. */
interface Directive extends Span {
  /** Undefined when the comment misspells it. */
  readonly scope: string | undefined;
  /** None stands for every rule. */
  readonly rules: readonly (Span & { readonly id: string })[];
}

function allNodes(document: PhoneDocument): Node[] {
  if (!('markup' in document)) return [];
  return [document.markup, ...document.markup.elements].flatMap(({ children }) => children);
}

export function directivesOf(document: PhoneDocument): Directive[] {
  if (!document.text.includes(MARK)) return [];
  return allNodes(document).flatMap(({ kind, start, end }) => {
    const from = start + '<!--'.length;
    const match = kind === 'comment' ? DIRECTIVE.exec(document.text.slice(from, end - '-->'.length)) : null;
    if (!match) return [];
    const [, head = '', scope, rest = ''] = match;
    // Whatever follows a colon is the author's reason.
    const rules = Array.from((rest.split(':', 1)[0] ?? '').matchAll(/[^\s,]+/g), ({ 0: id, index }) => {
      const at = from + head.length + index;
      return { id, start: at, end: at + id.length };
    });
    return [{ start, end, scope: SCOPES.find((known) => known === scope), rules }];
  });
}

/**
 * The nearest place at or before the start of the finding's line where a comment may stand, which is not inside
 * a tag, a CDATA section or another comment.
 */
function commentPlace(document: PhoneDocument, lines: LineMap, offset: number): number {
  const lineStart = (at: number): number => lines.offsetAt({ line: lines.positionAt(at).line, column: 0 });
  let place = lineStart(offset);
  for (const { start, end } of solidSpans(document).sort((a, b) => b.start - a.start)) {
    if (start < place && place < end) place = lineStart(start);
  }
  return place;
}

function solidSpans(document: PhoneDocument): Span[] {
  const markup = allNodes(document).flatMap((node): Span[] => {
    if (node.kind === 'element') return node.endTag ? [node.startTag, node.endTag] : [node.startTag];
    return node.kind === 'text' && !node.cdata ? [] : [node];
  });
  return [...holeSpansOf(document), ...markup];
}

/** A tag or the like that runs over several lines makes them count as the first of them. */
function joinedLines(document: PhoneDocument, lines: LineMap): (line: number) => number {
  const heads = new Map<number, number>();
  for (const { start, end } of solidSpans(document).sort((a, b) => a.start - b.start)) {
    const [first, last] = [lines.positionAt(start).line, lines.positionAt(end - 1).line];
    for (let line = first + 1; line <= last; line++) heads.set(line, heads.get(first) ?? first);
  }
  return (line) => heads.get(line) ?? line;
}

export function withoutSuppressed(findings: Finding[], document: PhoneDocument): Finding[] {
  const directives = directivesOf(document).filter(({ scope }) => scope);
  if (directives.length === 0) return findings;
  const lines = new LineMap(document.text);
  const headOf = joinedLines(document, lines);
  const lineOf = (offset: number, below = 0): number => headOf(lines.positionAt(offset).line + below);
  const silenced = new Set(
    directives.flatMap(({ scope, rules, end }) => {
      const where = scope === '-file' ? 'file' : lineOf(end, scope === '-line' ? 0 : 1);
      return rules.length > 0 ? rules.map(({ id }) => `${where} ${id}`) : `${where} *`;
    }),
  );
  return findings.filter(({ rule, start }) =>
    ['file', lineOf(start)].every(
      (where) => !silenced.has(`${where} ${rule}`) && !silenced.has(`${where} *`),
    ),
  );
}

/** The edits that silence a finding for its line and for its file, as far as a comment can stand there. */
export function suppressionFixes(
  document: PhoneDocument,
  { rule, start }: Pick<Finding, 'rule' | 'start'>,
): Fix[] {
  if (!('markup' in document)) return [];
  const { text } = document;
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const comment = (scope: string): string => `<!-- ${MARK}${scope} ${rule} -->`;
  const declaration = document.markup.children.find(({ kind }) => kind === 'xml-declaration');
  const top = declaration?.end ?? firstPlace(document);
  const place = Math.max(commentPlace(document, new LineMap(text), start), declaration ? 0 : top);
  const indent = /^[ \t]*/.exec(text.slice(place))?.[0] ?? '';
  const forLine =
    place < top
      ? insertion(top, comment('-line'))
      : insertion(place, indent + comment('-next-line') + newline);
  const forFile = declaration ? newline + comment('-file') : comment('-file') + newline;
  return [
    fixOf(`Disable ${rule} for this line`, forLine),
    fixOf(`Disable ${rule} for this file`, insertion(top, forFile)),
  ];
}

/** Template code at the top may send headers or an XML declaration, and no output may come before either. */
function firstPlace(document: PhoneDocument): number {
  const first = document.kind === 'template' ? document.markup.elements[0] : undefined;
  return first?.start ?? (document.text.startsWith('\ufeff') ? 1 : 0);
}
