import type { Edit, Fix } from '../markup/document';
import { fixOf, insertion } from '../markup/edits';
import { LineMap } from '../markup/line-map';
import type { Span } from '../markup/tree';
import { asComment, commentsIn, type CodeComment } from '../documents/templates/comments';
import type { Delimiters } from '../documents/templates/dialects';
import { allNodes, commentPlace, joinedLines, scriptsOf, type CommentLanguage } from './comment-places';
import type { PhoneDocument, TemplateDocument } from '../documents/read-document';
import type { Finding } from './finding';
import { holeSpansOf } from '../documents/holes';

const MARK = 'microbrowser-disable';
const DIRECTIVE = /^(\s*microbrowser-disable(\S*))([^]*)/;
const SCOPES = ['-next-line', '-line', '-file'];

/** A comment that silences rules. */
export interface Directive extends Span {
  readonly language: CommentLanguage;
  /** Undefined when the comment misspells it. */
  readonly scope: string | undefined;
  /** None stands for every rule. */
  readonly rules: readonly (Span & { readonly id: string })[];
}

/** In source order. */
export function directivesOf(document: PhoneDocument): Directive[] {
  const { text } = document;
  if (!text.includes(MARK)) return [];
  const inMarkup = allNodes(document)
    .filter(({ kind }) => kind === 'comment')
    .map(({ start, end }) => ({
      start,
      end,
      body: { start: start + '<!--'.length, end: end - '-->'.length },
    }));
  const inCode =
    document.kind === 'program'
      ? document.program.comments.flatMap((comment) => asComment(text, comment))
      : holeSpansOf(document).flatMap((piece) => commentsIn(text, piece));
  return [
    ...inMarkup.flatMap((comment) => readDirective(text, comment, 'markup')),
    ...inCode.flatMap((comment) => readDirective(text, comment, 'code')),
  ].sort((a, b) => a.start - b.start);
}

function readDirective(
  text: string,
  { start, end, body }: CodeComment,
  language: CommentLanguage,
): Directive[] {
  const match = DIRECTIVE.exec(text.slice(body.start, body.end));
  if (!match) return [];
  const [, head = '', scope, rest = ''] = match;
  // Whatever follows a colon is the author's reason.
  const rules = Array.from((rest.split(':', 1)[0] ?? '').matchAll(/[^\s,]+/g), ({ 0: id, index }) => {
    const at = body.start + head.length + index;
    return { id, start: at, end: at + id.length };
  });
  return [{ start, end, language, scope: SCOPES.find((known) => known === scope), rules }];
}

export function withoutSuppressed(
  findings: Finding[],
  document: PhoneDocument,
  all: readonly Directive[],
): Finding[] {
  const directives = all.filter(({ scope }) => scope);
  if (directives.length === 0) return findings;
  const lines = new LineMap(document.text);
  const belowStack = stackedLines(document.text, lines, directives);
  const tests = [...new Set(directives.map(({ language }) => language))].map((language) => {
    const headOf = joinedLines(document, lines, language);
    const silenced = new Set(
      directives
        .filter((directive) => directive.language === language)
        .flatMap(({ scope, rules, end }) => {
          const { line } = lines.positionAt(end);
          const where = scope === '-file' ? 'file' : headOf(scope === '-line' ? line : belowStack(line + 1));
          return rules.length > 0 ? rules.map(({ id }) => `${where} ${id}`) : `${where} *`;
        }),
    );
    return ({ rule, start }: Finding): boolean =>
      ['file', headOf(lines.positionAt(start).line)].some(
        (where) => silenced.has(`${where} ${rule}`) || silenced.has(`${where} *`),
      );
  });
  return findings.filter((finding) => !tests.some((silences) => silences(finding)));
}

/** Comments for the next line that stand one above the other all mean the line below the last of them. */
function stackedLines(
  text: string,
  lines: LineMap,
  directives: readonly Directive[],
): (line: number) => number {
  const targets = new Map<number, number>();
  for (const { scope, start, end } of directives.toReversed()) {
    const { line, column } = lines.positionAt(start);
    const after = text.slice(end, lines.offsetAt({ line, column: Infinity }));
    const isAlone =
      /^\s*(?:<\?php\s+)?$/.test(text.slice(start - column, start)) && /^\s*(?:\?>\s*)?$/.test(after);
    const next = lines.positionAt(end).line + 1;
    if (scope === '-next-line' && isAlone) targets.set(line, targets.get(next) ?? next);
  }
  return (line) => targets.get(line) ?? line;
}

/** What the writers of comments share. `words` gives the text of a comment for a scope. */
interface Silencing {
  readonly offset: number;
  readonly newline: string;
  readonly words: (scope: string) => string;
}

type Edits = readonly [forLine: Edit, forFile: Edit];

/** The edits that silence a finding for its line and for its file, with a comment in the file's own language. */
export function suppressionFixes(
  document: PhoneDocument,
  { rule, start }: Pick<Finding, 'rule' | 'start'>,
): Fix[] {
  if (!('markup' in document) && document.kind !== 'program') return [];
  const newline = /\r\n?|\n/.exec(document.text)?.[0] ?? '\n';
  const silencing = { offset: start, newline, words: (scope: string) => `${MARK}${scope} ${rule}` };
  const delimiters = document.kind === 'template' ? document.dialect?.comment?.(document.text) : undefined;
  const edits =
    document.kind === 'program'
      ? inProgram(document, silencing)
      : document.kind === 'template' && delimiters
        ? inCode(document, delimiters, silencing)
        : inMarkup(document, silencing);
  if (!edits) return [];
  return [fixOf(`Disable ${rule} for this line`, edits[0]), fixOf(`Disable ${rule} for this file`, edits[1])];
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(offset))?.[0] ?? '';
}

function startOf(text: string): number {
  return text.startsWith('\ufeff') ? 1 : 0;
}

/** The `#!` line must stay first, and so must Python's line about the encoding. PHP's comments need its code. */
function inProgram(
  document: Extract<PhoneDocument, { kind: 'program' }>,
  { offset, newline, words }: Silencing,
): Edits | undefined {
  const { text, program } = document;
  const isInCode = (at: number) =>
    program.language !== 'PHP' || text.lastIndexOf('<?php', at - 1) > text.lastIndexOf('?>', at - 1);
  const top = /^(?:#!.*\n)?(?:#.*coding[:=].*\n|<\?php\s*\n)?/.exec(text)?.[0].length ?? 0;
  const place = Math.max(top, commentPlace(document, new LineMap(text), offset, 'code'));
  const comment = (at: number, scope: string): Edit =>
    isInCode(at) && (at > 0 || program.language !== 'PHP')
      ? insertion(at, `${indentAt(text, at)}${program.lineComment} ${words(scope)}${newline}`)
      : insertion(at, `<?php /* ${words(scope)} */ ?>${newline}`);
  return program.language === 'JSP' ? undefined : [comment(place, '-next-line'), comment(top, '-file')];
}

function inMarkup(
  document: Extract<PhoneDocument, { markup: unknown }>,
  { offset, newline, words }: Silencing,
): Edits | undefined {
  const { text, markup } = document;
  const comment = (scope: string): string => `<!-- ${words(scope)} -->`;
  const declaration = markup.children.find(({ kind }) => kind === 'xml-declaration');
  // Template code at the top may send headers or an XML declaration, and no output may come before either.
  const top =
    declaration?.end ?? (holeSpansOf(document).length > 0 ? markup.elements[0]?.start : startOf(text));
  if (top === undefined) return undefined;
  const place = Math.max(commentPlace(document, new LineMap(text), offset, 'markup'), declaration ? 0 : top);
  return [
    place < top
      ? insertion(top, comment('-line'))
      : insertion(place, indentAt(text, place) + comment('-next-line') + newline),
    insertion(top, declaration ? newline + comment('-file') : comment('-file') + newline),
  ];
}

/** The comment itself prints nothing, but a line of its own does, so it gets one only after the first tag. */
function inCode(
  document: TemplateDocument,
  [open, close]: Delimiters,
  { offset, newline, words }: Silencing,
): Edits {
  const { text, markup, template } = document;
  const comment = (scope: string): string => `${open} ${words(scope)} ${close}`;
  const [first] = template.code;
  const start = startOf(text) + (/^#!.*\r?\n/.exec(text)?.[0].length ?? 0);
  // These must come first in their file, as must PHP's "declare" and "namespace".
  const leads = (opening: RegExp): boolean =>
    first?.start === start && opening.test(text.slice(start, first.end));
  const top = first && leads(/^(?:<%@|[<[]#ftl)/) ? first.end : start;
  const place = Math.max(top, commentPlace(document, new LineMap(text), offset, 'code'));
  const indent = indentAt(text, place);
  const afterPhpTag = leads(/^<\?php\s/i) ? start + '<?php'.length : undefined;
  // PHP drops the line end that follows its closing tag.
  const isLineSilent = close.endsWith('?>');
  const declaration = markup.children.find(({ kind }) => kind === 'xml-declaration');
  const output = declaration?.start ?? markup.elements[0]?.start ?? Infinity;

  const forLine = (): Edit => {
    if (scriptsOf(document).some((script) => script.start < place && place < script.end))
      return insertion(place, `${indent}// ${words('-next-line')}${newline}`);
    if (afterPhpTag !== undefined && place === start)
      return insertion(afterPhpTag, ` /* ${words('-line')} */`);
    if (isLineSilent) return insertion(place, comment('-next-line') + newline);
    return place > output
      ? insertion(place, indent + comment('-next-line') + newline)
      : insertion(place, comment('-line'));
  };
  const forFile = (): Edit => {
    if (afterPhpTag === undefined) return insertion(top, comment('-file') + (isLineSilent ? newline : ''));
    const endsLine = text.startsWith(newline, afterPhpTag);
    return insertion(afterPhpTag, endsLine ? `${newline}// ${words('-file')}` : ` /* ${words('-file')} */`);
  };
  return [forLine(), forFile()];
}
