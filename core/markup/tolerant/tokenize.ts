import { SLASH, skipPattern, startsName } from '../characters';
import type { Declaration, Text } from '../tree';
import type { Context, Token } from './context';
import { checkXmlDeclaration, readFirstDoctype, reportSurplusDeclaration } from './prolog';
import { readRawScript } from './script';
import { readBrokenComment, readCdata, readComment, readInstruction } from './sections';
import { readEndTag, readStartTag } from './tags';
import { readText, reportRawLessThan } from './text';

const DOCTYPE = /<!doctype/iy;
const CDATA = /<!\[cdata\[/iy;

export function tokenize(context: Context): Token[] {
  const tokenizer = new Tokenizer(context);
  const tokens: Token[] = [];
  for (let token = tokenizer.next(); token; token = tokenizer.next()) tokens.push(token);
  return tokens;
}

/** Cuts the text into tags, text and the rest, and reports what is wrong inside each. */
export class Tokenizer {
  private offset: number;
  private startsScript = false;
  private allowsDeclaration: boolean;
  private allowsDoctype: boolean;

  constructor(private readonly context: Context) {
    this.offset = context.source.start;
    this.allowsDeclaration = this.allowsDoctype = !context.source.fragment;
  }

  /** Undefined at the end of the text. */
  next(): Token | undefined {
    const { context, offset } = this;
    if (offset >= context.text.length) return undefined;
    const script = this.startsScript ? this.rawScript() : undefined;
    if (script) return script;
    const markup = this.nextMarkup(offset);
    if (markup > offset) {
      this.offset = markup;
      return readText(context, offset, markup);
    }
    const token = this.readMarkup(offset);
    this.offset = token.end;
    return token;
  }

  private rawScript(): Text | undefined {
    const script = readRawScript(this.context, this.offset);
    this.startsScript = false;
    if (script) this.offset = script.end;
    return script;
  }

  private nextMarkup(from: number): number {
    const { context } = this;
    const { text } = context;
    for (let at = context.lessThan.from(from); ; at = context.lessThan.from(at + 1)) {
      if (at === text.length || text.charCodeAt(at + 1) === SLASH || startsName(text, at + 1)) return at;
      if (text[at + 1] === '!' || text[at + 1] === '?') return at;
      reportRawLessThan(context, at);
    }
  }

  private readMarkup(start: number): Token {
    const { context } = this;
    const { text } = context;
    if (text.charCodeAt(start + 1) === SLASH) return readEndTag(context, start);
    if (startsName(text, start + 1)) {
      this.allowsDoctype = false;
      const element = readStartTag(context, start);
      this.startsScript = element.name === 'script' && !element.selfClosing;
      return element;
    }
    if (text[start + 1] === '?') return this.instruction(start);
    if (text.startsWith('<!--', start)) return readComment(context, start);
    if (skipPattern(text, start, CDATA) > start) return readCdata(context, start);
    if (skipPattern(text, start, DOCTYPE) > start) return this.doctype(start);
    return readBrokenComment(context, start);
  }

  private instruction(start: number): Declaration {
    const instruction = readInstruction(this.context, start);
    if (instruction.kind !== 'xml-declaration') return instruction;
    if (this.allowsDeclaration) checkXmlDeclaration(this.context, instruction);
    else reportSurplusDeclaration(this.context, instruction);
    this.allowsDeclaration = false;
    return instruction;
  }

  private doctype(start: number): Declaration {
    if (this.allowsDoctype) {
      this.allowsDoctype = false;
      return readFirstDoctype(this.context, start);
    }
    const doctype: Declaration = { kind: 'doctype', start, end: this.context.likelyEnd(start + 1) };
    reportSurplusDeclaration(this.context, doctype);
    return doctype;
  }
}
