/** What the four grammars share on the way from Lezer's tree to our own. */

import type { Parser, Tree } from '@lezer/common';
import type { Span } from '../../../markup/tree';
import type { Argument, CodeNode, CodeShape, CodeTree, FunctionNode, Parameter } from '../code-tree';
import { NO_QUOTING, readLiteral, type StringSyntax } from '../literal';
import { parseFile } from './reparse';

/** A node of Lezer's tree, without its brackets, separators and comments. */
export interface Syntax extends Span {
  readonly name: string;
  readonly children: readonly Syntax[];
  readonly hasError: boolean;
}

export type Handlers = Readonly<Record<string, (node: Syntax, lowering: Lowering) => CodeShape>>;

const NO_CHILDREN: readonly Syntax[] = [];
const PUNCTUATION = new Set(['(', ')', '{', '}', '[', ']', ',', ';', '.']);
/** A mistake inside one of these spoils only the statement that has it. */
const HOLDS_STATEMENTS = /Block$|Body$|^(?:Template|Script|Program|DeclarationList)$/;
/** Such as `''`, `[]`, `0` and `false`. */
const BLANK = /^(?:.{0,5}|array\(\))$/;

export function childNamed({ children }: Syntax, name: string | RegExp): Syntax | undefined {
  return children.find((child) => (typeof name === 'string' ? child.name === name : name.test(child.name)));
}

export class Lowering {
  private readonly functions: FunctionNode[] = [];
  private readonly classes = new Map<string, CodeNode>();
  /** Where the `yield`s stand whose function has not been finished. */
  private yields: number[] = [];
  private readonly comments: Span[] = [];
  private readonly strings: Span[] = [];
  private error: Span | undefined;

  constructor(
    readonly text: string,
    private readonly parser: Parser,
    private readonly handlers: Handlers,
  ) {}

  tree(parsed = this.text): CodeTree {
    const root = this.lower(this.read(parseFile(this.parser, parsed), 0));
    const { functions, classes, comments, strings, error } = this;
    return { root, functions, classes, comments, strings, error };
  }

  /** `shift` is added to every offset, for code that is parsed apart from its file. */
  parse(code: string, shift: number): Syntax {
    return this.read(this.parser.parse(code), shift);
  }

  private read(tree: Tree, shift: number): Syntax {
    const cursor = tree.cursor();
    // The children of all unfinished nodes. A list for each node would grow to many times its size.
    const waiting: Syntax[] = [];
    const read = (): Syntax => {
      const { name } = cursor;
      const [start, end, first] = [cursor.from + shift, cursor.to + shift, waiting.length];
      let hasError = cursor.type.isError;
      if (hasError && shift === 0) this.error ??= { start, end };
      if (!cursor.firstChild()) return { name, start, end, children: NO_CHILDREN, hasError };
      do {
        if (cursor.name.endsWith('Comment'))
          this.comments.push({ start: cursor.from + shift, end: cursor.to + shift });
        else if (!PUNCTUATION.has(cursor.name)) {
          const child = read();
          waiting.push(child);
          hasError ||= child.hasError && !HOLDS_STATEMENTS.test(child.name);
        }
      } while (cursor.nextSibling());
      cursor.parent();
      return { name, start, end, children: waiting.splice(first), hasError };
    };
    return read();
  }

  sourceOf(node: Span | undefined): string {
    return node ? this.text.slice(node.start, node.end) : '';
  }

  lower(node: Syntax | undefined): CodeNode {
    if (!node) return { kind: 'other', parts: [], start: 0, end: 0 };
    if (node.hasError && !HOLDS_STATEMENTS.test(node.name)) return this.at(node, this.unread(node));
    const shape = this.handlers[node.name]?.(node, this) ?? { kind: 'other', parts: this.all(node.children) };
    // Brackets around an expression are no part of it.
    return 'start' in shape ? (shape as CodeNode) : this.at(node, shape);
  }

  /** Keywords and operators are left out. */
  all(nodes: readonly Syntax[]): CodeNode[] {
    return nodes.filter(isOperand).map((node) => this.lower(node));
  }

  at({ start, end }: Span, shape: CodeShape): CodeNode {
    return Object.assign(shape, { start, end });
  }

  block(nodes: readonly Syntax[], span: Span = nodes[0] ?? { start: 0, end: 0 }): CodeNode {
    return this.at(span, { kind: 'block', parts: this.all(nodes) });
  }

  literal(span: Span, syntax: StringSyntax): CodeNode {
    return this.at(span, { kind: 'literal', literal: readLiteral(this.text, span, syntax) });
  }

  /** A name that is used as a key, or a number. */
  word(span: Span, isNumber = false): CodeNode {
    const { text, offsets, quoting } = readLiteral(this.text, span, { quoting: NO_QUOTING });
    return this.at(span, { kind: 'literal', literal: { kind: 'literal', text, offsets, quoting, isNumber } });
  }

  /** A string whose content is `body`, with each of `inserts` in the place of the text that it covers. */
  string(
    whole: Span,
    body: Span,
    syntax: StringSyntax,
    inserts: readonly (Span & { value: CodeNode })[] = [],
  ): CodeShape {
    if (this.sourceOf(whole).includes('\n')) this.strings.push(whole);
    if (inserts.length === 0) return { kind: 'literal', literal: readLiteral(this.text, body, syntax) };
    const starts = [body.start, ...inserts.map(({ end }) => end)];
    const parts = starts.flatMap((start, index) => {
      const insert = inserts[index];
      return [
        this.literal({ start, end: insert?.start ?? body.end }, syntax),
        ...(insert ? [insert.value] : []),
      ];
    });
    return { kind: 'concatenation', parts };
  }

  function(
    span: Span,
    name: string | undefined,
    parameters: readonly Parameter[],
    body: CodeNode,
  ): CodeShape {
    const returned = body.kind === 'block' ? body : this.at(body, { kind: 'return', value: body });
    const isGenerator = this.yields.some((start) => start >= span.start);
    this.yields = this.yields.filter((start) => start < span.start);
    const node: FunctionNode = {
      kind: 'function',
      name,
      parameters,
      body: returned,
      isGenerator,
      start: span.start,
      end: span.end,
    };
    this.functions.push(node);
    return node;
  }

  /** A parent may do anything with the fields, so the objects of a class that has one are not followed. */
  class(node: Syntax, name: Syntax | undefined, hasParent: boolean): CodeShape {
    const body = this.lower(node.children.at(-1));
    if (name && !hasParent) this.classes.set(this.sourceOf(name), body);
    return body;
  }

  yield({ start, children }: Syntax): CodeShape {
    this.yields.push(start);
    const isSpread = children.some(({ name }) => name === 'from' || name === 'Star');
    return { kind: 'yield', value: this.lower(children.at(-1)), isSpread };
  }

  /** A field with an empty first value is mostly set by code that we may not see. */
  field(span: Span, name: string, value: CodeNode | undefined, isFinal = false): CodeNode {
    const isBlank = !value || value.kind === 'nothing' || (!isFinal && BLANK.test(this.sourceOf(value)));
    return this.at(span, {
      kind: 'assignment',
      target: this.at(span, { kind: 'variable', name }),
      value: value ?? this.at(span, { kind: 'nothing' }),
      how: isBlank ? 'blank' : 'local',
    });
  }

  /** A call of a function, or of a method, by the expression that stands before its arguments. */
  call(callee: CodeNode, args: readonly Argument[]): CodeShape {
    if (callee.kind === 'variable') return { kind: 'call', name: callee.name, args };
    if (callee.kind === 'member' && callee.key?.kind === 'literal')
      return { kind: 'call', name: callee.key.literal.text, receiver: callee.object, args };
    return { kind: 'call', name: '', args: [{ value: callee }, ...args] };
  }

  /** A chain of one operator is made flat, so that a long one needs no deep recursion. */
  chain(node: Syntax, operator: string): CodeNode[] {
    const parts: Syntax[] = [];
    let head: Syntax | undefined = node;
    while (
      head?.name === node.name &&
      head.children.length === 3 &&
      this.sourceOf(head.children[1]) === operator
    ) {
      parts.push(...head.children.slice(2));
      head = head.children[0];
    }
    return [head, ...parts.reverse()].map((part) => this.lower(part));
  }

  /** The operators that mean the same in all four languages. `concatenates` is the one that joins strings. */
  binary(node: Syntax, concatenates: '+' | '.'): CodeShape {
    const operator = this.sourceOf(node.children[1]);
    if (operator === concatenates)
      return { kind: operator === '+' ? 'sum' : 'concatenation', parts: this.chain(node, operator) };
    const parts = this.all(node.children);
    if (/^(?:\?\?|\|\||or)$/.test(operator)) return { kind: 'fallback', parts };
    if (/^[=!]==?$/.test(operator)) return { kind: 'comparison', parts, isNegated: operator.startsWith('!') };
    const [test, yes] = parts;
    // `a && b` runs `b` only sometimes, and gives its value.
    if (/^(?:&&|and)$/.test(operator) && test && yes) return { kind: 'if', test, yes, no: undefined };
    return { kind: 'number', parts };
  }

  /** `if`, with any number of `elseif` and an `else`, from the tests and bodies in their order. */
  conditional([test, yes, ...rest]: readonly CodeNode[]): CodeShape {
    if (!test || !yes) return test ?? { kind: 'unread' };
    const no = rest.length > 1 && rest[0] ? this.at(rest[0], this.conditional(rest)) : rest[0];
    return { kind: 'if', test, yes, no };
  }

  /** A case that has no statements shares those of the next. Without a default, none of them may run. */
  switchOver(
    subject: Syntax | undefined,
    cases: readonly (readonly Syntax[])[],
    hasDefault: boolean,
  ): CodeShape {
    const bodies = [...cases.filter((body) => body.some(isOperand)), ...(hasDefault ? [] : [[]])];
    return { kind: 'cases', subject: this.lower(subject), cases: bodies.map((body) => this.block(body)) };
  }

  /** Either the body runs, or a handler does. Then the last part runs. */
  attempt(span: Span, bodies: readonly CodeNode[], last: CodeNode | undefined): CodeShape {
    const cases = this.at(span, { kind: 'cases', subject: undefined, cases: bodies });
    return { kind: 'block', parts: last ? [cases, last] : [cases] };
  }

  /** The variable that a half-typed statement assigns to could hold anything afterwards. */
  private unread(node: Syntax): CodeShape {
    const [, name] = /^(?:(?:const|let|var|String) +)?(\$?\w+) *[.+]?=(?!=)/.exec(this.sourceOf(node)) ?? [];
    if (name === undefined) return { kind: 'unread' };
    const target = this.at(node, { kind: 'variable', name });
    return { kind: 'assignment', target, value: this.at(node, { kind: 'unread' }), how: 'append' };
  }
}

export function isOperand({ name }: Syntax): boolean {
  return name === 'this' || name === 'null' || name === '⚠' || (/^[A-Z]/.test(name) && !name.endsWith('Op'));
}

/** The groups of nodes that follow each label, as the statements of a `switch` do. */
export function groupsAfter(nodes: readonly Syntax[], isLabel: (node: Syntax) => boolean): Syntax[][] {
  const groups: Syntax[][] = [];
  for (const node of nodes) {
    if (isLabel(node)) groups.push([]);
    else groups.at(-1)?.push(node);
  }
  return groups;
}

export function inside({ start, end }: Span, opening: number, closing = opening): Span {
  return { start: start + opening, end: Math.max(start + opening, end - closing) };
}

/** The handlers that are the same in each of the grammars that has the node. */
export const COMMON: Handlers = {
  Block: (node, l) => ({ kind: 'block', parts: l.all(node.children) }),
  ExpressionStatement: (node, l) =>
    node.children.length === 1 ? l.lower(node.children[0]) : l.block(node.children),
  ParenthesizedExpression: (node, l) => l.lower(node.children.find(isOperand)),
  AwaitExpression: (node, l) => l.lower(node.children.at(-1)),
  IfStatement: (node, l) => l.conditional(l.all(node.children)),
  WhileStatement: (node, l) => {
    const [over = l.lower(undefined), body = l.lower(undefined)] = l.all(node.children);
    return { kind: 'loop', over: l.at(over, { kind: 'number', parts: [over] }), body };
  },
  DoStatement: (node, l) => ({ kind: 'loop', over: l.lower(undefined), body: l.lower(node.children[1]) }),
  ReturnStatement: (node, l) => ({ kind: 'return', value: l.all(node.children)[0] }),
  YieldExpression: (node, l) => l.yield(node),
  BreakStatement: () => ({ kind: 'break' }),
  ContinueStatement: () => ({ kind: 'break' }),
  ThrowStatement: () => ({ kind: 'throw' }),
  UnaryExpression: (node, l) => {
    const [operator, value] = [l.sourceOf(node.children[0]), l.lower(node.children.at(-1))];
    if (operator === '@') return value;
    return operator === '!' || operator === 'not'
      ? { kind: 'not', value }
      : { kind: 'number', parts: [value] };
  },
  TryStatement: (node, l) => {
    const bodyOf = (part: Syntax) => l.lower(childNamed(part, 'Block'));
    const handlers = node.children.filter(({ name }) => name === 'CatchClause').map(bodyOf);
    const [resources, last] = [childNamed(node, 'ResourceSpecification'), childNamed(node, 'FinallyClause')];
    const body = l.at(node, { kind: 'block', parts: [l.block(resources?.children ?? []), bodyOf(node)] });
    return l.attempt(node, [body, ...handlers], last && bodyOf(last));
  },
};

/** `x++`, and any other change of a variable that leaves a number in it. */
export function becomesNumber(node: Syntax, l: Lowering): CodeShape {
  const [target = l.lower(undefined), ...rest] = l.all(node.children);
  return { kind: 'assignment', target, value: l.at(node, { kind: 'number', parts: rest }), how: 'outer' };
}

/** `for (start; test; step) body`. Its counter is a number that changes. */
export function countingLoop(spec: Syntax | undefined, body: CodeNode, l: Lowering): CodeShape {
  return { kind: 'loop', over: l.at(body, { kind: 'number', parts: l.all(spec?.children ?? []) }), body };
}

/** As Java and JavaScript write it. */
export function assignment(node: Syntax, l: Lowering): CodeShape {
  const operator = l.sourceOf(node.children[1]);
  if (operator !== '=' && operator !== '+=') return becomesNumber(node, l);
  const [target, value] = [l.lower(node.children[0]), l.lower(node.children.at(-1))];
  return { kind: 'assignment', target, value, how: operator === '=' ? 'outer' : 'append' };
}
