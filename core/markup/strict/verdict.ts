import { findForbidden } from '../characters';
import type { XmlError } from '../document';
import { isUtf16, utf8Length } from '../encoding';
import { LineMap } from '../line-map';
import type { Source } from '../source';
import { readContent } from './content';
import { readDoctype } from './doctype';
import { EntityTable } from './entity-table';
import { misplaced, nextToken } from './prolog-tokens';
import { attempt, Rejection, Scanner, UNCLOSED_TOKEN } from './scanner';
import { readXmlDeclaration } from './xml-declaration';

/** Reads the source as expat does, and gives its first error. */
export function strictVerdict(source: Source): XmlError | undefined {
  const outcome = attempt(() => {
    const scanner = scannerFor(source);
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

export function xmlErrorAt({ text, bom }: Source, offset: number, message: string): XmlError {
  const { line, column } = new LineMap(text.slice(0, offset)).positionAt(offset);
  const characters = text
    .slice(offset - column, offset)
    .replace(/[\ud800-\udbff][\udc00-\udfff]/g, ' ').length;
  // Expat counts a byte order mark as a column.
  return { line: line + 1, column: characters + (bom && line === 0 ? 1 : 0), message, offset };
}

/** The first invalid byte is given to the scanner as a forbidden character that expat treats alike. */
function scannerFor({ text, start, encoding = 'utf-8', invalid: [first] }: Source): Scanner {
  const singleByteLimit = encoding === 'utf-8' ? 0x80 : Infinity;
  const firstWideCode = isUtf16(encoding) ? 0x100 : singleByteLimit;
  if (!first || findForbidden(text, start) < first.offset)
    return new Scanner(text, start, undefined, firstWideCode);

  const isLead = first.truncated || (encoding === 'utf-8' && utf8Length(first.byte) > 0);
  const marked = text.slice(0, first.offset) + (isLead ? '\uffff' : '\0') + text.slice(first.offset + 1);
  const oddByte = isUtf16(encoding) ? UNCLOSED_TOKEN : undefined;
  return new Scanner(marked, start, first.truncated ? 'partial character' : oddByte, firstWideCode);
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
