import type { Span } from '../../markup/tree';
import { TEXT, type Code } from './code';
import { anyOf, COMMENT, HEREDOC, STRING } from './endings';
import { Template } from './template';

const VARIABLE = /\{\$[^{}]*\}|\$\w+(?:->\w+|\[\w+\])?|\\[^"']/g;
const TAG_SIGN = /<\/?[a-z!]|\]\]>|-->/i;

interface Echoes {
  /** The same template, but with the strings counted as markup instead of code. */
  readonly template: Template;
  /** The literal parts of the strings, in order. */
  readonly strings: readonly Span[];
}

/** Finds the strings with tags in them that statements such as `echo` print as they are. */
export function readEchoes({ text, code }: Template, echo: RegExp): Echoes {
  const tokens = anyOf(STRING, HEREDOC, COMMENT, new RegExp(`(?<echo>${echo.source})`), /[()[\];]/);
  const { strings, rest } = splitAtStrings(text, code, tokens);
  // The backslash of a quote becomes a space outside the attribute value, so that no offset changes.
  const unescaped = text.replace(/(=?)\\(["'])/g, (_all, equals: string, quote: string) =>
    equals ? `= ${quote}` : `${quote} `,
  );
  return { template: new Template(unescaped, rest), strings };
}

function splitAtStrings(text: string, code: readonly Code[], tokens: RegExp) {
  const strings: Span[] = [];
  const rest: Code[] = [];
  for (const piece of code) {
    let start = piece.start;
    for (const string of literalParts(text, printedStrings(text, piece, tokens))) {
      rest.push({ start, end: string.start, ...TEXT });
      strings.push(string);
      start = string.end;
    }
    rest.push(start === piece.start ? piece : { ...piece, start });
  }
  return { strings, rest };
}

/** Strings in brackets are left out: they are arguments, which a function may well escape. */
function printedStrings(text: string, piece: Span, tokens: RegExp): Span[] {
  const statements: Span[][] = [];
  let depth: number | undefined;
  const source = text.slice(piece.start, piece.end);
  if (!TAG_SIGN.test(source)) return [];
  for (const { 0: token, index, groups } of source.matchAll(tokens)) {
    const start = piece.start + index;
    const end = start + token.length;
    if (groups?.echo) {
      statements.push([]);
      depth = text[end] === '(' ? -1 : 0;
    } else if (token === ';') depth = undefined;
    else if (depth === undefined) continue;
    else if ('(['.includes(token)) depth++;
    else if (')]'.includes(token)) depth--;
    else if (depth === 0 && /^["']/.test(token)) statements.at(-1)?.push({ start, end });
  }
  const hasTag = ({ start, end }: Span): boolean => TAG_SIGN.test(text.slice(start, end));
  return statements.filter((strings) => strings.some(hasTag)).flat();
}

function* literalParts(text: string, strings: readonly Span[]): Generator<Span> {
  for (const { start, end } of strings) {
    const variables = text[start] === '"' ? text.slice(start, end).matchAll(VARIABLE) : [];
    let from = start + 1;
    for (const { 0: variable, index } of variables) {
      if (from < start + index) yield { start: from, end: start + index };
      from = start + index + variable.length;
    }
    if (from < end - 1) yield { start: from, end: end - 1 };
  }
}
