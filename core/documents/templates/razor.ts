/** Razor has no closing delimiters: its code ends where C# or a tag says so. */

import { isEmptyElement } from '../../markup/tolerant/html-habits';
import { MARKUP, SILENT, type Code, type Effect } from './code';
import { printed } from './effects';
import { afterMembers, outsideBrackets, until } from './endings';

/** An "@" after a letter or a digit belongs to an e-mail address. The groups are the slash and the name of a tag. */
const IN_MARKUP = /@@|@(?=[(*])|(?<![\p{L}\d])@(?=[A-Za-z_{])|<(\/?)([A-Za-z][\w:.-]*)|\/?>|\n/gu;
/** A "<" after an operand is a comparison, or begins the arguments of a generic type. */
const IN_CODE =
  /"(?:[^"\\\n]|\\.){0,9999}"|'(?:[^'\\\n]|\\.)'|\/\/.*|\/\*[^]*?(?:\*\/|$)|[{}()]|@[:*(a-z_]|(?<![\w)\]][ \t]{0,8})<\/?[a-z]/gi;
const DIRECTIVE =
  /@(?:model|page|using(?! *\()|inject|inherits|implements|namespace|layout|attribute|(?:add|remove)TagHelper)(?: .*|(?=[\r\n]))/y;
const BLOCK_START =
  /@(?:\{|(?:if|for|foreach|while|do|switch|try|lock|using|section|functions|code|helper)\b)/y;
const BLOCK_GOES_ON = /\s*(?:else(?=\s*(?:\{|if\b))|catch(?=\s*[({])|finally(?=\s*\{))/y;
const DO_WHILE = /\s*while\s*\(.*\);/y;
const NAME = /@(?:await +)?\w+/y;
const CLOSING_BRACE = /[ \t]*\}/y;
const COMMENT_END = until(/\*@/);
const PARENTHESIS_END = outsideBrackets(')');

/** Each block takes room on the stack. */
const DEEPEST_BLOCK = 100;

export function scanRazor(text: string): Code[] {
  const scanner = new RazorScanner(text);
  scanner.markup(0, 'file');
  return scanner.code;
}

/** Each method reads from an offset, and returns the offset at which it has stopped. */
class RazorScanner {
  readonly code: Code[] = [];
  private blocks = 0;

  constructor(private readonly text: string) {}

  markup(from: number, extent: 'file' | 'element' | 'line'): number {
    let depth = 0;
    let tag: 'start' | 'end' | 'empty' | undefined;
    let at = from;
    for (let token = this.find(IN_MARKUP, at); token; token = this.find(IN_MARKUP, at)) {
      const { 0: found, 1: slash, 2: name, index } = token;
      at = index + found.length;
      if (found === '@') at = this.transition(index);
      else if (found === '\n') {
        // An element that is never closed must not take the end of its block with it.
        if (extent === 'line' || (extent === 'element' && this.find(CLOSING_BRACE, at))) return at;
      } else if (name !== undefined) {
        tag = slash ? 'end' : isEmptyElement(name.toLowerCase()) ? 'empty' : 'start';
        if (name === 'text' && this.text[at] === '>') this.add(index, at + 1, SILENT);
      } else if (tag && found !== '@@') {
        depth += tag === 'end' ? -1 : tag === 'start' && found === '>' ? 1 : 0;
        tag = undefined;
        if (extent === 'element' && depth <= 0) return at;
      }
    }
    return this.text.length;
  }

  /** Reads what an "@" begins. */
  private transition(start: number): number {
    const { text } = this;
    if (text[start + 1] === '*') return this.add(start, COMMENT_END(text, start + 2), SILENT);
    const directive = this.find(DIRECTIVE, start);
    if (directive) return this.add(start, start + directive[0].length, SILENT);
    if (this.find(BLOCK_START, start)) {
      if (this.blocks >= DEEPEST_BLOCK) return this.add(start, text.length, MARKUP);
      this.blocks++;
      const end = this.block(start);
      this.blocks--;
      return end;
    }
    const name = this.find(NAME, start)?.[0];
    const end = name ? afterMembers(text, start + name.length) : PARENTHESIS_END(text, start + 2);
    return this.add(start, end, end === text.length ? MARKUP : printed(text.slice(start, end)));
  }

  private block(from: number): number {
    let [start, at, braces, parentheses] = [from, from + 1, 0, 0];
    const flow: Effect['flow'][number][] = [];
    const endPiece = (end: number): number => {
      const source = this.text.slice(start, end);
      if (source.trim() === '') return end;
      const prints = /Write|Render|Begin|^@section/.test(source) ? 'markup' : 'nothing';
      return this.add(start + source.search(/\S/), start + source.trimEnd().length, {
        prints,
        flow: flow.splice(0),
      });
    };
    for (let token = this.find(IN_CODE, at); token; token = this.find(IN_CODE, at)) {
      const { 0: found, index } = token;
      at = index + found.length;
      if (found === '(' || found === ')') parentheses += found === '(' ? 1 : -1;
      else if (parentheses > 0) continue;
      else if (found === '{') {
        braces++;
        flow.push('enter');
      } else if (found === '}') {
        flow.push('leave');
        if (--braces > 0 || this.find(BLOCK_GOES_ON, at)) continue;
        return endPiece(at + (this.find(DO_WHILE, at)?.[0].length ?? 0));
      } else if (/^[<@]/.test(found)) {
        // A statement that is still being typed has no brace yet.
        if (braces === 0) return endPiece(index);
        endPiece(found === '@:' ? at : index);
        if (found === '@:') at = this.markup(at, 'line');
        else at = found.startsWith('<') ? this.markup(index, 'element') : this.transition(index);
        start = at;
      }
    }
    endPiece(this.text.length);
    return this.text.length;
  }

  private find(pattern: RegExp, from: number): RegExpExecArray | null {
    pattern.lastIndex = from;
    return pattern.exec(this.text);
  }

  private add(start: number, end: number, effect: Effect): number {
    this.code.push({ start, end, ...effect });
    return end;
  }
}
