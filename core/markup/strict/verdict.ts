import { findForbidden, LETTERS_OUTSIDE_UTF_8 } from '../characters';
import type { XmlError } from '../document';
import { isUtf16, utf8Length } from '../encoding';
import { LineMap } from '../line-map';
import type { Source } from '../source';
import { readContent } from './content';
import { readDoctype } from './doctype';
import { EntityTable } from './entity-table';
import { misplaced, nextToken } from './prolog-tokens';
import { attempt, Rejection, Scanner } from './scanner';
import { readXmlDeclaration } from './xml-declaration';

/** Reads the source as expat does, and gives its first error. */
export function strictVerdict(source: Source): XmlError | undefined {
  const outcome = attempt(() => {
    if (isUndecided(source)) throw new Rejection('unclosed token', 0);
    const scanner = scannerFor(source);
    if ((source.encoding ?? 'utf-8') === 'utf-8') scanner.unitsAt = (offset) => utf8BytesAt(source, offset);
    const entities = new EntityTable();
    if (source.fragment) {
      readContent(scanner, entities, 'fragment');
      return;
    }
    readProlog(scanner, entities, source);
    readContent(scanner, entities, 'root');
    readEpilog(scanner);
  });
  return outcome instanceof Rejection ? xmlErrorAt(source, outcome.offset, outcome.message) : undefined;
}

export function xmlErrorAt({ text, bom, encoding }: Source, offset: number, message: string): XmlError {
  const { line, column } = new LineMap(text.slice(0, offset)).positionAt(offset);
  const characters = text
    .slice(offset - column, offset)
    .replace(/[\ud800-\udbff][\udc00-\udfff]/g, ' ').length;
  // Expat counts a byte order mark too, and in a single-byte encoding each of its bytes.
  const bomColumns = encoding === 'iso-8859-1' || encoding === 'us-ascii' ? 3 : 1;
  return { line: line + 1, column: characters + (bom && line === 0 ? bomColumns : 0), message, offset };
}

/** The input ends before expat can tell its encoding, as in the middle of a byte order mark. */
function isUndecided({ text, bom, encoding, invalid }: Source): boolean {
  if (bom || encoding !== 'utf-8') return false;
  return text === '\0' || (invalid.length === text.length && ['þ', 'ÿ', 'ï', 'ï»'].includes(text));
}

/** The first invalid byte is given to the scanner as a forbidden character that expat treats alike. */
function scannerFor(source: Source): Scanner {
  const {
    start,
    encoding = 'utf-8',
    invalid: [first],
  } = source;
  const text =
    encoding === 'utf-8'
      ? LETTERS_OUTSIDE_UTF_8.reduce((rest, letter) => rest.replaceAll(letter, '×'), source.text)
      : source.text;
  const singleByteLimit = encoding === 'utf-8' ? 0x80 : Infinity;
  const firstWideCode = isUtf16(encoding) ? 0x100 : singleByteLimit;
  if (!first || findForbidden(text, start) < first.offset)
    return new Scanner(text, start, undefined, firstWideCode);

  const isLead = first.truncated || (encoding === 'utf-8' && utf8Length(first.byte) > 0);
  const marked = text.slice(0, first.offset) + (isLead ? '\uffff' : '\0') + text.slice(first.offset + 1);
  const halfUnit = isUtf16(encoding) ? 'code-unit' : undefined;
  return new Scanner(marked, start, first.truncated ? 'character' : halfUnit, firstWideCode);
}

function utf8BytesAt({ text, invalid }: Source, offset: number): number {
  const code = text.charCodeAt(offset);
  if (code < 0x80 || invalid.some((byte) => byte.offset === offset)) return 1;
  const isHalfOfPair = code >= 0xd800 && code <= 0xdfff;
  return code < 0x800 || isHalfOfPair ? 2 : 3;
}

function readProlog(scanner: Scanner, entities: EntityTable, source: Source): void {
  let hasDoctype = false;
  for (let token = nextToken(scanner); token.kind !== 'element'; token = nextToken(scanner)) {
    if (token.kind === 'xml-declaration' && token.start === source.start) {
      entities.standalone = readXmlDeclaration(scanner.text, token, source.encoding).standalone;
    } else if (token.text === '<!DOCTYPE' && !hasDoctype) {
      readDoctype(scanner, entities);
      hasDoctype = true;
    } else if (token.kind !== 'comment' && token.kind !== 'instruction') {
      throw misplaced(token);
    }
  }
}

function readEpilog(scanner: Scanner): void {
  for (let token = nextToken(scanner); token.kind !== 'end'; token = nextToken(scanner)) {
    if (token.kind !== 'comment' && token.kind !== 'instruction') {
      throw new Rejection('junk after document element', token.start);
    }
  }
}
