import type { Span } from '../../markup/tree';

/** Writes text as it must stand inside one string of a program. Undefined for text that the string cannot hold. */
export type Quoting = (text: string) => string | undefined;

/** Text that stands in the source, with its escapes resolved. */
export interface Literal {
  readonly kind: 'literal';
  readonly text: string;
  /** Where each character begins in the source, and then where the last one ends. */
  readonly offsets: readonly number[];
  readonly quoting: Quoting;
  /** A number, `true` or the like. It is not text, and a sum of two is no concatenation. */
  readonly isNumber?: boolean;
  /** It has been stored in a variable, which code that we do not follow could change. */
  readonly isStored?: boolean;
}

export interface StringSyntax {
  /** Matches each escape, and must be global. Undefined for a string that has none. */
  readonly escapes?: RegExp;
  readonly quoting: Quoting;
  /** How much white space at the start of each line belongs to the source, as in a heredoc. */
  readonly indent?: number;
}

export const C_ESCAPES = /\\(?:x[\da-f]{2}|u\{[\da-f]{1,6}\}|u[\da-f]{4}|[0-7]{1,3}|\r\n|[^])/gi;

const CONTROLS: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  f: '\f',
  v: '\v',
  b: '\b',
  s: ' ',
};

function meaningOf(escape: string): string {
  // A doubled quote or brace stands for itself, and so does what follows PowerShell's backtick.
  if (!escape.startsWith('\\'))
    return /^`[nrt]$/.test(escape) ? meaningOf(`\\${escape.slice(1)}`) : escape.slice(1);
  const body = escape.slice(1);
  if (/^[\r\n]/.test(body)) return '';
  const code = /^[xu]./i.test(body) ? parseInt(body.replace(/[xu{}]/gi, ''), 16) : parseInt(body, 8);
  return code <= 0x10ffff ? String.fromCodePoint(code) : (CONTROLS[body] ?? body);
}

/** The literal that a stretch of a string's source stands for. */
export function readLiteral(source: string, { start, end }: Span, syntax: StringSyntax): Literal {
  const { escapes, quoting, indent = 0 } = syntax;
  const written = source.slice(start, end);
  // No escape stands for more characters than it has.
  const offsets = new Array<number>(written.length + 1);
  let text = '';
  let done = 0;
  const keep = (until: number): void => {
    for (let at = done; at < until; at++) offsets[text.length + at - done] = start + at;
    text += written.slice(done, until);
    done = until;
  };
  const margin =
    indent > 0 ? `(?<=\\n${source[start - 1] === '\n' ? '|^' : ''})[ \\t]{1,${indent}}` : undefined;
  const special = margin ? new RegExp([margin, escapes?.source].filter(Boolean).join('|'), 'gi') : escapes;
  const matches = special && written.search(special) >= 0 ? written.matchAll(special) : [];
  for (const { 0: found, index } of matches) {
    keep(index);
    const meaning = /^[ \t]/.test(found) ? '' : meaningOf(found);
    offsets.fill(start + index, text.length, text.length + meaning.length);
    text += meaning;
    done += found.length;
  }
  keep(written.length);
  offsets[text.length] = end;
  offsets.length = text.length + 1;
  return { kind: 'literal', text, offsets, quoting };
}

export function sliceOf(literal: Literal, start: number, end = literal.text.length): Literal {
  return { ...literal, text: literal.text.slice(start, end), offsets: literal.offsets.slice(start, end + 1) };
}

/** For a string in which a backslash takes the meaning from each character that `special` matches. */
export function backslashed(special: RegExp): Quoting {
  const names: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r' };
  return (text) => text.replace(special, (found) => `\\${names[found] ?? found}`);
}

/** For a string without escapes, which cannot hold what `forbidden` matches. */
export function verbatim(forbidden?: RegExp): Quoting {
  return (text) => (forbidden?.test(text) ? undefined : text);
}

export const NO_QUOTING: Quoting = () => undefined;
