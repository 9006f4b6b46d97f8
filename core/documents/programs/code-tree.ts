/** The little that we need of a program, in one form for all languages. Statements and expressions are alike. */

import type { Span } from '../../markup/tree';
import type { Literal } from './literal';
import type { Place } from './values';

export interface Argument {
  /** The name of a named argument, or the key in a dictionary. */
  readonly key?: CodeNode;
  readonly value: CodeNode;
  readonly isSpread?: boolean;
}

export interface Parameter {
  /** A variable, or a list of them that takes the value apart. */
  readonly target: CodeNode;
  readonly fallback?: CodeNode;
  readonly isNumber?: boolean;
}

export interface FunctionNode extends Span {
  readonly kind: 'function';
  readonly name: string | undefined;
  readonly parameters: readonly Parameter[];
  readonly body: CodeNode;
  readonly isGenerator: boolean;
}

export interface CallNode extends Span {
  readonly kind: 'call';
  readonly name: string;
  readonly receiver?: CodeNode;
  readonly args: readonly Argument[];
}

export type CodeShape =
  | { readonly kind: 'literal'; readonly literal: Literal }
  /** `null`, `false` and their like, which print nothing that matters. */
  | { readonly kind: 'nothing' }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'member'; readonly object: CodeNode; readonly key: CodeNode | undefined }
  | { readonly kind: 'embedded'; readonly value: CodeNode; readonly embedding: Place['embedding'] }
  | { readonly kind: 'concatenation'; readonly parts: readonly CodeNode[] }
  /** A concatenation, unless both sides are numbers. */
  | { readonly kind: 'sum'; readonly parts: readonly CodeNode[] }
  | { readonly kind: 'list'; readonly entries: readonly Argument[] }
  /** `a ?? b`, `a || b` and `a or b`. */
  | { readonly kind: 'fallback'; readonly parts: readonly CodeNode[] }
  | { readonly kind: 'comparison'; readonly parts: readonly CodeNode[]; readonly isNegated: boolean }
  | { readonly kind: 'not'; readonly value: CodeNode }
  /** Arithmetic, and whatever else gives a value that needs no escaping. */
  | { readonly kind: 'number'; readonly parts: readonly CodeNode[] }
  /** What we do not follow. Its parts are still looked into. */
  | { readonly kind: 'other'; readonly parts: readonly CodeNode[] }
  /** Code that could print anything: an include, or a statement that does not parse. */
  | { readonly kind: 'unread' }
  | {
      readonly kind: 'assignment';
      readonly target: CodeNode;
      readonly value: CodeNode;
      /**
       * `outer` assigns to the nearest variable of that name, and `local` to one of the function itself. `blank` is
       * the empty first value of a field, which counts only for an object that the file makes itself.
       */
      readonly how: 'local' | 'outer' | 'append' | 'blank';
    }
  | { readonly kind: 'print'; readonly parts: readonly CodeNode[] }
  | { readonly kind: 'yield'; readonly value: CodeNode; readonly isSpread: boolean }
  | { readonly kind: 'block'; readonly parts: readonly CodeNode[] }
  | {
      readonly kind: 'if';
      readonly test: CodeNode;
      readonly yes: CodeNode;
      readonly no: CodeNode | undefined;
    }
  /** Exactly one of the cases runs. */
  | { readonly kind: 'cases'; readonly subject: CodeNode | undefined; readonly cases: readonly CodeNode[] }
  | {
      readonly kind: 'loop';
      /** What it runs over, or else its condition. */
      readonly over: CodeNode;
      readonly key?: CodeNode;
      readonly item?: CodeNode;
      readonly body: CodeNode;
    }
  | { readonly kind: 'return' | 'exit'; readonly value: CodeNode | undefined }
  /** A `continue` counts as a `break`, since both end one turn of the loop. */
  | { readonly kind: 'break' | 'throw' }
  | Omit<FunctionNode, keyof Span>
  | Omit<CallNode, keyof Span>;

export type CodeNode = CodeShape & Span;

export type NodeOf<Kind extends CodeNode['kind']> = Extract<CodeNode, { readonly kind: Kind }>;

export interface CodeTree {
  readonly root: CodeNode;
  /** Every function, also those that lie inside others. */
  readonly functions: readonly FunctionNode[];
  /** The body of each class that extends no other, by its name. */
  readonly classes: ReadonlyMap<string, CodeNode>;
  readonly comments: readonly Span[];
  /** The strings that could run over several lines, inside which no comment can stand. */
  readonly strings: readonly Span[];
  /** The first place that does not parse. */
  readonly error: Span | undefined;
}

/** The dotted name of a variable or of a field, such as `self.wfile`. Undefined for any other expression. */
export function pathOf(node: CodeNode | undefined): string | undefined {
  if (node?.kind === 'variable') return node.name;
  if (node?.kind !== 'member' || node.key?.kind !== 'literal') return undefined;
  const object = pathOf(node.object);
  return object && `${object}.${node.key.literal.text}`;
}
