import {
  parseTree,
  printParseErrorCode,
  visit,
  type Node,
  stripComments,
  type ParseErrorCode,
} from 'jsonc-parser';
import { InputError } from '../base/errors';
import { INPUT_LIMITS } from '../facts/limits';
import type { Span } from '../markup/tree';

export interface JsonProblem extends Span {
  readonly severity: 'error' | 'warning' | 'info';
  readonly message: string;
}

export interface Property {
  readonly name: string;
  readonly key: Node;
  readonly value: Node;
}

const SYNTAX_MESSAGES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'This is not JSON. Names and text go in straight double quotes.',
  PropertyNameExpected: 'A name in double quotes is missing here.',
  ValueExpected: 'A value is missing here.',
  ColonExpected: 'A colon is missing here.',
  CommaExpected: 'A comma is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'Nothing may follow the closing }.',
  UnexpectedEndOfComment: 'This comment never ends.',
  UnexpectedEndOfString: 'The closing quote is missing.',
  InvalidEscapeCharacter: 'A backslash must be doubled. In a path, write / instead.',
};

const DIALECT = { allowTrailingComma: true };

/** Not a constant, because the first number that is formatted for a locale takes a tenth of a whole `lint`. */
const givingUp = (): string =>
  `With this one the file has ${INPUT_LIMITS.wrongLines.toLocaleString('en')} errors, so it is read no further. Correct the others first.`;

/** Ends the library's parse, which would otherwise collect every error that follows. */
class FirstSyntaxError extends Error {}

/** Reads typed values out of JSON with comments. A wrong value becomes a problem at its place, and undefined. */
export class JsonReader {
  readonly problems: JsonProblem[] = [];
  private errors = 0;

  constructor(private readonly source: string) {}

  /** Undefined after a syntax error. Only the first is reported, because the rest follow from it. */
  root(): Node | undefined {
    const onError = (error: ParseErrorCode, offset: number, length: number): never => {
      const isEmpty = length === 0 && stripComments(this.source).trim() === '';
      const message = SYNTAX_MESSAGES[printParseErrorCode(error)] ?? 'This is not valid JSON.';
      this.report({ offset, length }, isEmpty ? 'The file is empty.' : message);
      throw new FirstSyntaxError();
    };
    try {
      visit(this.source, { onError }, DIALECT);
      return parseTree(this.source, [], DIALECT);
    } catch (error) {
      // The library recurses, and has no limit of its own.
      if (error instanceof RangeError)
        this.report({ offset: 0, length: 1 }, 'The file is nested too deeply.');
      else if (!(error instanceof FirstSyntaxError)) throw error;
      return undefined;
    }
  }

  /** Whether there are so many errors that nothing more is read. The last of them says so. */
  get hasGivenUp(): boolean {
    return this.errors === INPUT_LIMITS.wrongLines;
  }

  report(
    { offset, length }: Pick<Node, 'offset' | 'length'>,
    message: string,
    severity: JsonProblem['severity'] = 'error',
  ): void {
    if (this.hasGivenUp) return;
    const isLast = severity === 'error' && ++this.errors === INPUT_LIMITS.wrongLines;
    this.problems.push({
      start: offset,
      end: offset + length,
      severity,
      message: isLast ? givingUp() : message,
    });
  }

  properties(node: Node | undefined, what: string): Map<string, Property> {
    const properties = new Map<string, Property>();
    if (node && node.type !== 'object') this.report(node, `${what} must be an object: { "name": … }.`);
    for (const child of node?.type === 'object' ? (node.children ?? []) : []) {
      const [key, value] = child.children ?? [];
      if (!key || !value) continue;
      const name = String(key.value);
      if (properties.has(name)) this.report(key, `"${name}" is given twice.`);
      else properties.set(name, { name, key, value });
    }
    return properties;
  }

  /**
   * Hands text to `convert`, which refuses it with an `InputError`. A number counts as the text that it is
   * written as, so that `650` and `4.0` need no quotes.
   */
  text<T>(node: Node | undefined, what: string, convert: (text: string) => T): T | undefined {
    if (!node || this.hasGivenUp) return undefined;
    try {
      return convert(this.textOf(node, what));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.report(node, error.message);
      return undefined;
    }
  }

  /** A single value counts as a list of one. */
  list<T>(node: Node | undefined, what: string, convert: (text: string) => T): T[] {
    const items = node?.type === 'array' ? (node.children ?? []) : [node];
    return items.map((item) => this.text(item, what, convert)).filter((item) => item !== undefined);
  }

  private textOf({ type, value, offset, length }: Node, what: string): string {
    if (type === 'number') return this.source.slice(offset, offset + length);
    if (type !== 'string') throw new InputError(`${what} must be text in double quotes.`);
    const text = String(value).trim();
    if (text === '') throw new InputError(`${what} must not be empty.`);
    return text;
  }
}
