import { SLASH, skipPattern, startsName } from '../characters';
import type { Declaration } from '../tree';
import type { Context, Token } from './context';
import { checkXmlDeclaration, readFirstDoctype, reportSurplusDeclaration } from './prolog';
import { readRawScript } from './script';
import { readBrokenComment, readCdata, readComment, readInstruction } from './sections';
import { readEndTag, readStartTag } from './tags';
import { readText, reportRawLessThan } from './text';

const DOCTYPE = /<!doctype/iy;
const CDATA = /<!\[cdata\[/iy;

/** Cuts the whole text into tags, text and the rest, and reports what is wrong inside each. */
export function tokenize(context: Context): Token[] {
  return new Tokenizer(context).run();
}

class Tokenizer {
  private readonly tokens: Token[] = [];
  private allowsDeclaration: boolean;
  private allowsDoctype: boolean;

  constructor(private readonly context: Context) {
    this.allowsDeclaration = this.allowsDoctype = !context.source.fragment;
  }

  run(): Token[] {
    const { context, tokens } = this;
    for (let offset = context.source.start; offset < context.text.length;) {
      const markup = this.nextMarkup(offset);
      const token = markup > offset ? readText(context, offset, markup) : this.readMarkup(offset);
      tokens.push(token);
      const script =
        token.kind === 'element' &&
        token.name === 'script' &&
        !token.selfClosing &&
        readRawScript(context, token.end);
      if (script) tokens.push(script);
      offset = script ? script.end : token.end;
    }
    return tokens;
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
      return readStartTag(context, start);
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
