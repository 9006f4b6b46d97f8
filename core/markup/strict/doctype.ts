import { replacementText, type Entity, type EntityTable } from './entity-table';
import { misplaced, nextToken, type PrologToken } from './prolog-tokens';
import { INVALID_TOKEN, Rejection, type Scanner } from './scanner';

const ATTRIBUTE_TYPES = ['CDATA', 'ID', 'IDREF', 'IDREFS', 'ENTITY', 'ENTITIES', 'NMTOKEN', 'NMTOKENS'];
const NOT_IN_PUBLIC_ID = /[^\w \r\n'()+,./:=?;!*#@$%-]/;

/** Reads on from `<!DOCTYPE` to its end, and enters what it declares in the table. */
export function readDoctype(scanner: Scanner, entities: EntityTable): void {
  new DoctypeReader(scanner, entities).doctype();
}

class DoctypeReader {
  /** Declarations after a parameter entity that was not read are checked for syntax only. */
  private declaring = true;

  constructor(
    private readonly scanner: Scanner,
    private readonly entities: EntityTable,
  ) {}

  doctype(): void {
    this.expectKind('name');
    let token = this.next();
    if (token.kind === 'name') {
      this.externalId(token);
      this.entities.incomplete = true;
      token = this.next();
    }
    if (token.text === '[') {
      for (token = this.next(); token.text !== ']'; token = this.next()) this.declaration(token);
      token = this.next();
    }
    expectText(token, '>');
  }

  private declaration(token: PrologToken): void {
    if (token.text === '<!ENTITY') this.entity();
    else if (token.text === '<!ATTLIST') this.attributeList();
    else if (token.text === '<!ELEMENT') this.element();
    else if (token.text === '<!NOTATION') this.notation();
    else if (token.kind === 'parameter-reference') {
      this.entities.incomplete = true;
      this.declaring = this.entities.standalone;
    } else if (token.kind !== 'comment' && token.kind !== 'instruction') throw misplaced(token);
  }

  private entity(): void {
    const first = this.next();
    const isParameter = first.text === '%';
    const name = isParameter ? this.next() : first;
    if (name.kind !== 'name') throw misplaced(name);
    const entity = this.entityDefinition(isParameter);
    const { declared } = this.entities;
    if (this.declaring && !isParameter && !declared.has(name.text)) declared.set(name.text, entity);
  }

  private entityDefinition(isParameter: boolean): Entity {
    const token = this.next();
    if (token.kind === 'literal') {
      const text = this.declaring ? replacementText(token.text.slice(1, -1), token.start + 1) : '';
      this.refuseCutQuote(token);
      expectText(this.next(), '>');
      return { kind: 'internal', text };
    }
    this.externalId(token);
    const next = this.next();
    const isBinary = !isParameter && next.text === 'NDATA';
    if (isBinary) this.expectKind('name');
    expectText(isBinary ? this.next() : next, '>');
    return { kind: isBinary ? 'binary' : 'external' };
  }

  private notation(): void {
    this.expectKind('name');
    const keyword = this.next();
    if (keyword.text === 'PUBLIC') this.publicId();
    else this.externalId(keyword);
    const next = this.next();
    expectText(keyword.text === 'PUBLIC' && next.kind === 'literal' ? this.next() : next, '>');
  }

  private externalId(keyword: PrologToken): void {
    if (keyword.text === 'PUBLIC') this.publicId();
    else expectText(keyword, 'SYSTEM');
    this.expectKind('literal');
  }

  private publicId(): void {
    const { text, start } = this.expectKind('literal');
    const index = text.slice(1, -1).search(NOT_IN_PUBLIC_ID);
    if (index >= 0) throw new Rejection('illegal character(s) in public id', start + 1 + index);
  }

  private attributeList(): void {
    this.expectKind('name');
    for (let token = this.next(); token.text !== '>'; token = this.next()) {
      if (token.kind !== 'name') throw misplaced(token);
      this.attributeType();
      this.attributeDefault();
    }
  }

  private attributeType(): void {
    const type = this.next();
    if (ATTRIBUTE_TYPES.includes(type.text)) return;
    const isNotation = type.text === 'NOTATION';
    expectText(isNotation ? this.next() : type, '(');
    let separator: PrologToken;
    do {
      const choice = this.next();
      if (choice.kind !== 'name' && (isNotation || choice.kind !== 'name-token')) throw misplaced(choice);
      separator = this.next();
    } while (separator.text === '|');
    expectText(separator, ')');
  }

  private attributeDefault(): void {
    const first = this.next();
    if (first.text === '#IMPLIED' || first.text === '#REQUIRED') return;
    const value = first.text === '#FIXED' ? this.next() : first;
    if (value.kind !== 'literal') throw misplaced(value);
    if (this.declaring) this.entities.checkValue(value.text.slice(1, -1), value.start + 1, value.start);
    this.refuseCutQuote(value);
  }

  private element(): void {
    this.expectKind('name');
    const model = this.next();
    if (model.text !== 'EMPTY' && model.text !== 'ANY') {
      expectText(model, '(');
      const first = this.next();
      if (first.text === '#PCDATA') this.mixedContent();
      else this.elementContent(first);
    }
    expectText(this.next(), '>');
  }

  private mixedContent(): void {
    let token = this.next();
    if (token.text === ')') return;
    for (; token.text === '|'; token = this.next()) this.expectKind('name');
    expectText(token, ')*');
  }

  private elementContent(first: PrologToken): void {
    // Each open group keeps to one separator, once it has used one.
    const separators = [''];
    for (let token = first; ; token = this.next()) {
      for (; token.text === '('; token = this.next()) separators.push('');
      if (token.kind !== 'name' && token.kind !== 'repeated-name') throw misplaced(token);
      for (token = this.next(); token.text.startsWith(')'); token = this.next()) {
        separators.pop();
        if (separators.length === 0) return;
      }
      const used = separators.pop();
      if ((token.text !== ',' && token.text !== '|') || (used && used !== token.text)) throw misplaced(token);
      separators.push(token.text);
    }
  }

  /** A value that has absorbed half a code unit seems to end in the middle of its quote. */
  private refuseCutQuote({ end }: PrologToken): void {
    const { cutShort, firstForbidden } = this.scanner;
    if (this.declaring && cutShort === 'code-unit' && end === firstForbidden)
      throw new Rejection(INVALID_TOKEN, end - 1);
  }

  private next(): PrologToken {
    return nextToken(this.scanner);
  }

  private expectKind(kind: PrologToken['kind']): PrologToken {
    const token = this.next();
    if (token.kind !== kind) throw misplaced(token);
    return token;
  }
}

function expectText(token: PrologToken, text: string): void {
  if (token.text !== text) throw misplaced(token);
}
