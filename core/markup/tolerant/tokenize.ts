import { INPUT_LIMITS } from '../../facts/limits';
import { GREATER_THAN, LESS_THAN, SLASH, skipPattern, startsName } from '../characters';
import type { Comment, Declaration, Text } from '../tree';
import { span, TooManyItems, type Context } from './context';
import { repeatsName } from './names';
import { checkXmlDeclaration, readFirstDoctype, reportSurplusDeclaration } from './prolog';
import { readRawScript } from './script';
import { readBrokenComment, readCdata, readComment, readInstruction } from './sections';
import { readEndTag, readStartTag } from './tags';
import { readText, reportRawLessThan } from './text';
import type { DraftElement, Tag, Token } from './tokens';

const DOCTYPE = /<!doctype/iy;
const CDATA = /<!\[cdata\[/iy;

export function readTokens(context: Context): Token[] {
  const tokenizer = new Tokenizer(context);
  const tokens: Token[] = [];
  let endTags = 0;
  for (let token = tokenizer.next(); token; token = tokenizer.next()) {
    tokens.push(token);
    // Each end tag has either a start tag or a mistake, so there is no need to pair them before counting.
    if (token.kind === 'end-tag' && ++endTags > INPUT_LIMITS.markupItems) throw new TooManyItems();
  }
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
    const token = this.rawScript() ?? this.tokenAt(this.offset);
    if (token) this.offset = token.end;
    return token;
  }

  /** Reads the element's end tag if that comes next and is written plainly, as nearly all are. That needs no token. */
  close(element: DraftElement): boolean {
    const { offset: start } = this;
    const { text } = this.context;
    const nameEnd = start + 2 + element.nameSpan.end - element.nameSpan.start;
    const isNext =
      nameEnd < text.length &&
      text.charCodeAt(start) === LESS_THAN &&
      text.charCodeAt(start + 1) === SLASH &&
      text.charCodeAt(nameEnd) === GREATER_THAN &&
      repeatsName(text, element.nameSpan, start + 2);
    if (!isNext || this.startsScript) return false;
    element.end = this.offset = nameEnd + 1;
    element.endTag = span(start, element.end);
    return true;
  }

  private rawScript(): Text | undefined {
    if (!this.startsScript) return undefined;
    this.startsScript = false;
    return readRawScript(this.context, this.offset);
  }

  private tokenAt(start: number): Token | undefined {
    const { context } = this;
    if (start >= context.text.length) return undefined;
    const markup = this.nextMarkup(start);
    return markup > start ? readText(context, start, markup) : (this.tagAt(start) ?? this.section(start));
  }

  private nextMarkup(from: number): number {
    const { context } = this;
    const { text } = context;
    const first = text.charCodeAt(from) === LESS_THAN ? from : context.lessThan.from(from);
    for (let at = first; ; at = context.lessThan.from(at + 1)) {
      if (at === text.length || text.charCodeAt(at + 1) === SLASH || startsName(text, at + 1)) return at;
      if (text[at + 1] === '!' || text[at + 1] === '?') return at;
      reportRawLessThan(context, at);
    }
  }

  private tagAt(start: number): Tag | undefined {
    const { context } = this;
    if (context.text.charCodeAt(start + 1) === SLASH) return readEndTag(context, start);
    if (!startsName(context.text, start + 1)) return undefined;
    this.allowsDoctype = false;
    const element = readStartTag(context, start);
    this.startsScript = element.name === 'script' && !element.selfClosing;
    return element;
  }

  private section(start: number): Comment | Declaration | Text {
    const { context } = this;
    const { text } = context;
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
