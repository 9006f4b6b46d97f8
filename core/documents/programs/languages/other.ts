/** For the languages that we have no grammar for. A push that stands whole in one string can be found without one. */

import type { Span } from '../../../markup/tree';
import { hasPhoneMarkup } from '../../signs';
import type { CodeNode, CodeTree } from '../code-tree';
import { backslashed, C_ESCAPES, readLiteral, verbatim, type StringSyntax } from '../literal';
import type { Language } from '../read-program';

const PUSH = /<PolycomIPPhone[\s>](?:(?!<PolycomIPPhone)[^]){0,8000}?<\/PolycomIPPhone>/g;
/** What a language may insert into a string. */
const INSERT =
  /\$\([^()]*(?:\([^()]*\)[^()]*)*\)|[$#]?\{[^{}]*\}|[$@][a-z_]\w*(?:->\{[^{}]*\}|\[[^[\]]*\]|\{[^{}]*\})*|\$\d|%[sdv]|%\w+%/gi;
const LINE_COMMENTS: readonly (readonly [RegExp, string])[] = [
  [/^(?:Perl|Ruby|PowerShell|shell|Tcl|Elixir)$/, '#'],
  [/^Visual Basic$/, "'"],
  [/^Lua$/, '--'],
];

export function otherLanguage(name: string): Language {
  const lineComment = LINE_COMMENTS.find(([names]) => names.test(name))?.[1] ?? '//';
  return { name, lineComment, findsOnlyPushes: true, parse: (text) => findPushes(text, lineComment) };
}

function findPushes(text: string, lineComment: string): CodeTree {
  const parts: CodeNode[] = [];
  let rest = text;
  for (const { 0: push, index: start } of text.matchAll(PUSH)) {
    const span = { start, end: start + push.length };
    const lead = text.slice(text.lastIndexOf('\n', start) + 1, start);
    const syntax = syntaxOf(lead, push);
    if (syntax || lead.trimStart().startsWith(lineComment))
      rest = rest.replace(push, () => ' '.repeat(push.length));
    if (syntax && !lead.trimStart().startsWith(lineComment))
      parts.push({ kind: 'call', name: 'send', args: [{ value: withInserts(text, span, syntax) }], ...span });
  }
  const comments = [...text.matchAll(new RegExp(`${lineComment}\\s*microbrowser-.*`, 'g'))].map(
    ({ 0: { length }, index }) => ({ start: index, end: index + length }),
  );
  const unread = rest.search(
    hasPhoneMarkup(rest) ? /<PolycomIPPhone|<softkey|(?:soft)?key:\w/i : /<PolycomIPPhone/,
  );
  const error = unread < 0 ? undefined : { start: unread, end: unread + 1 };
  return {
    root: { kind: 'block', parts, start: 0, end: text.length },
    functions: [],
    classes: new Map(),
    comments,
    strings: parts,
    error,
  };
}

/** By what stands before the push on its line. Undefined when the string ends before the push does. */
function syntaxOf(lead: string, push: string): StringSyntax | undefined {
  const [, prefix, quote] = /(@?\$?)(["'`]|""")(?:<\?xml.*\?>)?(?:\s|\\n)*$/.exec(lead) ?? [];
  // A here-document, or an operator such as Perl's qq, can hold any quote.
  if (quote === undefined)
    return /["']\s*[.+&]\s+\$?\w|\w\s+[.+&]\s*["']/.test(push) ? undefined : { quoting: verbatim() };
  if (quote === '"""') return { quoting: verbatim(/"""/) };
  const isDoubled = prefix?.includes('@') === true || new RegExp(`=${quote}${quote}[^\\s/>]`).test(push);
  const syntax = isDoubled
    ? {
        escapes: new RegExp(quote + quote, 'g'),
        quoting: (text: string) => text.replaceAll(quote, quote + quote),
      }
    : push.includes('`"')
      ? { escapes: /`[^]/g, quoting: (text: string) => text.replace(/[`"$]/g, '`$&') }
      : {
          escapes: C_ESCAPES,
          quoting: push.includes(`\\${quote}`)
            ? backslashed(new RegExp(quote, 'g'))
            : verbatim(new RegExp(quote)),
        };
  return push.replace(syntax.escapes, '').replace(INSERT, '').includes(quote) ? undefined : syntax;
}

function withInserts(text: string, span: Span, syntax: StringSyntax): CodeNode {
  const parts: CodeNode[] = [];
  let start = span.start;
  const literalUpTo = (end: number): void => {
    parts.push({ kind: 'literal', literal: readLiteral(text, { start, end }, syntax), start, end });
  };
  for (const { 0: insert, index } of text.slice(span.start, span.end).matchAll(INSERT)) {
    const at = span.start + index;
    literalUpTo(text[at - 1] === '\\' ? at - 1 : at);
    start = at + insert.length;
    parts.push({ kind: 'other', parts: [], start: at, end: start });
  }
  literalUpTo(span.end);
  return { kind: 'concatenation', parts, ...span };
}
