import { findForbidden, isSpace, skipName, skipPattern, skipSpace, startsName } from '../characters';

export const INVALID_TOKEN = 'not well-formed (invalid token)';

export const MISPLACED_DECLARATION = 'XML or text declaration not at start of entity';

/** An error in expat's words, at the offset where expat reports it. */
export class Rejection extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** The outcome of a strict reading: its result, or why it was rejected. */
export function attempt<T>(read: () => T): T | Rejection {
  try {
    return read();
  } catch (error) {
    if (error instanceof Rejection) return error;
    throw error;
  }
}

const DIGITS = /\d+/y;
const HEX_DIGITS = /[\da-f]+/iy;

/** Reads the tokens that may stand anywhere in a document, and fails where expat's tokenizer does. */
export class Scanner {
  /** The start of the token being read, where expat reports one that never ends. */
  tokenStart: number;
  /** Reading never passes a forbidden character, so only the first one matters. */
  readonly firstForbidden: number;
  /** How many of the encoding's code units the character at an offset takes. */
  unitsAt: (offset: number) => number = () => 1;

  constructor(
    public text: string,
    public offset = 0,
    /** What the first forbidden character stands for, if the input ends in the middle of it. */
    readonly cutShort?: 'character' | 'code-unit',
    /** The first code unit that is longer than an ASCII character in the document's encoding. */
    readonly firstWideCode = 0x80,
  ) {
    this.tokenStart = offset;
    this.firstForbidden = findForbidden(text, offset);
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** Whether the next character takes more bytes than an ASCII one. No forbidden UTF-16 character counts. */
  get isAtWideCharacter(): boolean {
    const isForbidden = this.offset === this.firstForbidden && this.cutShort !== 'character';
    return (
      this.text.charCodeAt(this.offset) >= this.firstWideCode && !(isForbidden && this.firstWideCode > 0x80)
    );
  }

  peek(): string {
    return this.text.charAt(this.offset);
  }

  /** The error for a token that cannot go on at the offset. */
  unexpected(offset = this.offset): Rejection {
    const isEnd =
      offset >= this.text.length || (this.cutShort === 'code-unit' && offset === this.firstForbidden);
    return isEnd ? new Rejection('unclosed token', this.tokenStart) : new Rejection(INVALID_TOKEN, offset);
  }

  /** The error for meeting the first forbidden character, or the end, where any character may stand. */
  forbidden(): Rejection {
    if (this.cutShort === 'character') return new Rejection('partial character', this.tokenStart);
    return this.unexpected(this.firstForbidden);
  }

  /** Fails if a name could go on here, but for its next character being cut short. */
  refusePartialCharacter(): void {
    if (this.cutShort === 'character' && this.offset === this.firstForbidden) throw this.forbidden();
  }

  /** A token that needs to see what follows it takes half a UTF-16 code unit for the end of the input. */
  absorbHalfCodeUnit(): void {
    if (this.cutShort === 'code-unit' && this.offset === this.firstForbidden)
      this.text = this.text.slice(0, this.offset);
  }

  accept(literal: string): boolean {
    const found = this.text.startsWith(literal, this.offset);
    if (found) this.offset += literal.length;
    return found;
  }

  expect(literal: string): void {
    for (const character of literal) if (!this.accept(character)) throw this.unexpected();
  }

  space(): boolean {
    const start = this.offset;
    this.offset = skipSpace(this.text, start);
    return this.offset > start;
  }

  name(): string {
    const start = this.offset;
    if (startsName(this.text, start)) this.offset = skipName(this.text, start);
    this.refusePartialCharacter();
    if (this.offset === start) throw this.unexpected();
    return this.text.slice(start, this.offset);
  }

  /** Moves over any allowed characters to just after the terminator. */
  skipPast(terminator: string): void {
    const found = this.text.indexOf(terminator, this.offset);
    if (found < 0 || found > this.firstForbidden) throw this.forbidden();
    this.offset = found + terminator.length;
  }

  /** Reads from `&` to `;`, and gives both too. */
  reference(): string {
    const start = this.offset++;
    if (this.accept('#')) {
      const digits = this.accept('x') ? HEX_DIGITS : DIGITS;
      const end = skipPattern(this.text, this.offset, digits);
      if (end === this.offset) throw this.unexpected();
      this.offset = end;
    } else {
      this.name();
    }
    this.expect(';');
    return this.text.slice(start, this.offset);
  }

  /** Reads on from `<!-`. */
  comment(): void {
    this.expect('-');
    this.skipPast('--');
    this.expect('>');
  }

  /** Reads on from `<?`. */
  instruction(): 'instruction' | 'xml-declaration' {
    const target = this.name();
    if (target !== 'xml' && target.toLowerCase() === 'xml') throw this.unexpected();
    if (isSpace(this.text.charCodeAt(this.offset))) this.skipPast('?>');
    else this.expect('?>');
    return target === 'xml' ? 'xml-declaration' : 'instruction';
  }
}
