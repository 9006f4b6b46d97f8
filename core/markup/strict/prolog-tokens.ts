import { skipName, skipPattern, startsName } from '../characters';
import type { Span } from '../tree';
import { MISPLACED_DECLARATION, Rejection, type Scanner } from './scanner';

type TokenKind =
  | 'end'
  /** The `<` of a start tag, which is left unread. */
  | 'element'
  | 'xml-declaration'
  | 'instruction'
  | 'comment'
  | 'literal'
  | 'name'
  /** Name characters that cannot begin a name. */
  | 'name-token'
  /** A name followed by `?`, `*` or `+`. */
  | 'repeated-name'
  | 'parameter-reference'
  /** Punctuation, or a keyword such as `<!ENTITY` or `#FIXED`. */
  | 'symbol';

export interface PrologToken extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

const KEYWORD = /[A-Za-z_:]+/y;
const LATIN_1_KEYWORD = /[A-Za-z_:ªµºÀ-ÖØ-öø-ÿ]+/y;
const REPETITION = /[?*+]/y;

/** The next token outside the root element, after any white space. */
export function nextToken(scanner: Scanner): PrologToken {
  scanner.space();
  const start = (scanner.tokenStart = scanner.offset);
  const { text } = scanner;
  const kind = scanner.atEnd ? 'end' : readToken(scanner);
  // A word that has absorbed half a code unit is no longer a keyword.
  const isSpoiled = scanner.text.length < text.length && (kind === 'name' || text[start] === '#');
  return {
    kind,
    start,
    end: scanner.offset,
    text: text.slice(start, isSpoiled ? text.length : scanner.offset),
  };
}

/** The error for a good token in the wrong place. */
export function misplaced({ kind, start }: PrologToken): Rejection {
  if (kind === 'end') return new Rejection('no element found', start);
  if (kind === 'xml-declaration') return new Rejection(MISPLACED_DECLARATION, start);
  if (kind === 'parameter-reference') return new Rejection('illegal parameter entity reference', start);
  return new Rejection('syntax error', start);
}

function readToken(scanner: Scanner): TokenKind {
  if (skipName(scanner.text, scanner.offset) > scanner.offset) return readName(scanner);
  scanner.refusePartialCharacter();
  const first = scanner.peek();
  scanner.offset++;
  switch (first) {
    case '"':
    case "'":
      scanner.skipPast(first);
      expectBoundary(scanner, '>%[');
      return 'literal';
    case '<':
      return readMarkup(scanner);
    case '%':
      return readPercent(scanner);
    case '#':
      scanner.name();
      expectBoundary(scanner, ')>%|');
      return 'symbol';
    case ')':
      if (!acceptPattern(scanner, REPETITION)) expectBoundary(scanner, '>,|)');
      return 'symbol';
    case ']':
      scanner.absorbHalfCodeUnit();
      if (scanner.accept(']>') || scanner.peek() !== ']') return 'symbol';
      if (scanner.offset + 1 === scanner.text.length) throw scanner.unexpected(scanner.text.length);
      return 'symbol';
    default:
      if (!',[(|>'.includes(first)) throw scanner.unexpected(scanner.tokenStart);
      return 'symbol';
  }
}

function readName(scanner: Scanner): TokenKind {
  const isName = startsName(scanner.text, scanner.offset);
  scanner.offset = skipName(scanner.text, scanner.offset);
  scanner.refusePartialCharacter();
  if (isName && acceptPattern(scanner, REPETITION)) return 'repeated-name';
  expectBoundary(scanner, '>),|[%');
  return isName ? 'name' : 'name-token';
}

function readMarkup(scanner: Scanner): TokenKind {
  if (scanner.accept('?')) return scanner.instruction();
  if (scanner.accept('![')) return 'symbol';
  if (scanner.accept('!-')) {
    scanner.comment();
    return 'comment';
  }
  if (scanner.accept('!')) return readKeyword(scanner);
  // Expat takes any character of several bytes for the start of a name, and looks closer only later.
  if (!scanner.isAtWideCharacter && !startsName(scanner.text, scanner.offset)) throw scanner.unexpected();
  scanner.offset--;
  return 'element';
}

function readKeyword(scanner: Scanner): TokenKind {
  const hasLetters = acceptPattern(scanner, scanner.firstWideCode > 0x80 ? LATIN_1_KEYWORD : KEYWORD);
  scanner.absorbHalfCodeUnit();
  if (!hasLetters || scanner.atEnd) throw scanner.unexpected();
  expectBoundary(scanner, '%');
  if (scanner.peek() !== '%') return 'symbol';
  const next = scanner.text.charAt(scanner.offset + 1);
  if (next === '') throw scanner.unexpected(scanner.text.length);
  if (' \t\r\n%'.includes(next)) throw scanner.unexpected();
  return 'symbol';
}

function readPercent(scanner: Scanner): TokenKind {
  if (!scanner.atEnd && ' \t\r\n%'.includes(scanner.peek())) return 'symbol';
  scanner.name();
  scanner.expect(';');
  return 'parameter-reference';
}

function acceptPattern(scanner: Scanner, pattern: RegExp): boolean {
  const start = scanner.offset;
  scanner.offset = skipPattern(scanner.text, start, pattern);
  return scanner.offset > start;
}

/** White space, one of the followers or the end of the input must come next. */
function expectBoundary(scanner: Scanner, followers: string): void {
  scanner.absorbHalfCodeUnit();
  if (!` \t\r\n${followers}`.includes(scanner.peek())) throw scanner.unexpected();
}
