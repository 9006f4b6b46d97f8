import { skipPattern } from '../characters';
import type { EntityTable } from './entity-table';
import { INVALID_TOKEN, MISPLACED_DECLARATION, Rejection, Scanner } from './scanner';

/** What is being read: the root element, the text of an entity, or markup that needs no root. */
type Scope = 'root' | 'entity' | 'fragment';

interface RawAttribute {
  readonly name: string;
  readonly start: number;
  readonly value: string;
  readonly valueStart: number;
}

const TEXT = /[^<&\]\r]+/y;
const IN_QUOTES = /[^<&"]+/y;
const IN_APOSTROPHES = /[^<&']+/y;
const UNBALANCED_ENTITY = 'asynchronous entity';

export function readContent(scanner: Scanner, entities: EntityTable, scope: Scope): void {
  new ContentReader(scanner, entities, scope).read();
}

class ContentReader {
  private readonly open: string[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly entities: EntityTable,
    private readonly scope: Scope,
  ) {}

  read(): void {
    const { scanner, open, scope } = this;
    while (!scanner.atEnd) {
      this.token();
      if (scope === 'root' && open.length === 0) return;
    }
    if (open.length === 0) return;
    // Expat has not yet counted a last CR, because an LF might have followed it.
    const end = scanner.text.length - (scanner.text.endsWith('\r') ? 1 : 0);
    throw new Rejection(scope === 'entity' ? UNBALANCED_ENTITY : 'no element found', end);
  }

  private token(): void {
    const { scanner, entities } = this;
    const start = (scanner.tokenStart = scanner.offset);
    if (scanner.accept('<')) this.markup();
    else if (scanner.peek() === '&') {
      entities.checkInContent(scanner, (text) => {
        readContent(new Scanner(text), entities, 'entity');
      });
    } else if (scanner.accept(']]>')) throw new Rejection(INVALID_TOKEN, start + 2);
    else if (scanner.accept(']') || scanner.accept('\r')) scanner.absorbHalfCodeUnit();
    else {
      scanner.offset = skipPattern(scanner.text, start, TEXT);
      if (scanner.offset > scanner.firstForbidden) throw this.forbiddenInText();
    }
  }

  private forbiddenInText(): Rejection {
    this.scanner.tokenStart = this.scanner.firstForbidden;
    return this.scanner.forbidden();
  }

  private markup(): void {
    const { scanner } = this;
    if (scanner.accept('/')) this.endTag();
    else if (scanner.accept('?')) {
      if (scanner.instruction() === 'xml-declaration')
        throw new Rejection(MISPLACED_DECLARATION, scanner.tokenStart);
    } else if (!scanner.accept('!')) this.startTag();
    else if (scanner.accept('-')) scanner.comment();
    else this.cdata();
  }

  private cdata(): void {
    const { scanner } = this;
    const { text, firstForbidden } = scanner;
    scanner.expect('[');
    if (!this.hasUnitsLeft('CDATA['.length)) throw scanner.unexpected(text.length);
    scanner.expect('CDATA[');
    const close = text.indexOf(']]>', scanner.offset);
    if (close >= 0 && close < firstForbidden) {
      scanner.offset = close + ']]>'.length;
      return;
    }
    if (firstForbidden < text.length && scanner.cutShort !== 'code-unit') throw this.forbiddenInText();
    const [undecided = ''] = /(?:\]\]?|\r)$/.exec(text.slice(firstForbidden - 2, firstForbidden)) ?? [];
    throw new Rejection('unclosed CDATA section', firstForbidden - undecided.length);
  }

  private hasUnitsLeft(needed: number): boolean {
    const { scanner } = this;
    const end = scanner.text.length - (scanner.cutShort === 'code-unit' ? 1 : 0);
    let units = 0;
    for (let offset = scanner.offset; offset < end && units < needed; offset++)
      units += scanner.unitsAt(offset);
    return units >= needed;
  }

  private endTag(): void {
    const { scanner } = this;
    const name = scanner.name();
    scanner.space();
    scanner.expect('>');
    const expected = this.open.pop();
    if (name === expected) return;
    const isUnbalanced = expected === undefined && this.scope === 'entity';
    throw new Rejection(
      isUnbalanced ? UNBALANCED_ENTITY : 'mismatched tag',
      scanner.tokenStart + '</'.length,
    );
  }

  private startTag(): void {
    const { scanner } = this;
    const name = scanner.name();
    const attributes: RawAttribute[] = [];
    while (scanner.space() && scanner.peek() !== '>' && scanner.peek() !== '/')
      attributes.push(this.attribute());
    if (!scanner.accept('/')) this.open.push(name);
    scanner.expect('>');
    if (attributes.length > 0) this.checkAttributes(attributes);
  }

  private attribute(): RawAttribute {
    const { scanner } = this;
    const start = scanner.offset;
    const name = scanner.name();
    scanner.space();
    scanner.expect('=');
    scanner.space();
    const quote = scanner.peek() === "'" ? "'" : '"';
    scanner.expect(quote);
    const valueStart = scanner.offset;
    for (;;) {
      scanner.offset = skipPattern(scanner.text, scanner.offset, quote === '"' ? IN_QUOTES : IN_APOSTROPHES);
      if (scanner.offset > scanner.firstForbidden) throw scanner.forbidden();
      if (scanner.peek() !== '&') break;
      scanner.reference();
    }
    scanner.expect(quote);
    return { name, start, value: scanner.text.slice(valueStart, scanner.offset - 1), valueStart };
  }

  /** Expat looks at what attributes mean only once the whole tag has been read. */
  private checkAttributes(attributes: readonly RawAttribute[]): void {
    const seen = new Set<string>();
    for (const { name, start, value, valueStart } of attributes) {
      if (seen.has(name)) throw new Rejection('duplicate attribute', start);
      seen.add(name);
      this.entities.checkValue(value, valueStart, this.scanner.tokenStart);
    }
  }
}
