import { INPUT_LIMITS } from '../../facts/limits';
import type { Element, Node } from '../tree';
import { reportUnclosed, reportUnclosedEmpty } from './closing';
import type { Context } from './context';
import { GrowingTree } from './growing-tree';
import { isContainer, isEmptyElement, isEndedBy } from './html-habits';
import { pairTags } from './pairing';
import { readTokens } from './tokenize';
import { isTag, type DraftElement, type Token } from './tokens';

export interface Tree {
  readonly children: readonly Node[];
  readonly elements: readonly Element[];
  /** The element at which building stopped, because it lies deeper than the limit. */
  readonly tooDeep: Element | undefined;
}

/** For any text. Where tags do not nest, all of them must be known before the mistake can be told. */
export function buildTree(context: Context): Tree {
  const tokens = readTokens(context);
  return new TreeBuilder(context, pairTags(context, tokens.filter(isTag))).build(tokens);
}

class TreeBuilder {
  private readonly tree = new GrowingTree();
  /** The innermost open elements that have an end tag. */
  private readonly paired: DraftElement[] = [];

  constructor(
    private readonly context: Context,
    private readonly explained: ReadonlySet<DraftElement>,
  ) {}

  build(tokens: readonly Token[]): Tree {
    const { tree, context } = this;
    const { nodes: children, elements } = tree;
    for (const token of tokens) {
      if (token.kind === 'end-tag') this.endTag(token.start);
      else if (token.kind !== 'element') tree.nodes.push(token);
      else if (!this.startTag(token)) {
        while (tree.current) tree.leave(token.start);
        return { children, elements, tooDeep: token };
      }
    }
    while (tree.current) this.closeUnpaired(context.text.length);
    return { children, elements, tooDeep: undefined };
  }

  private startTag(element: DraftElement): boolean {
    if (this.tree.current && !this.tree.current.endTag) this.closeImplied(element);
    if (this.tree.open.length >= INPUT_LIMITS.nesting) return false;
    this.tree.addElement(element);
    if (element.selfClosing) return true;
    if (!element.endTag && (isEmptyElement(element.name) || this.context.halfTyped.has(element))) {
      if (!this.context.halfTyped.has(element) && !this.explained.has(element))
        reportUnclosedEmpty(this.context, element);
      return true;
    }
    if (element.endTag) this.paired.push(element);
    this.tree.enter(element);
    return true;
  }

  private closeImplied({ name, start }: DraftElement): void {
    let depth = this.tree.open.length;
    for (let index = depth - 1; index >= 0; index--) {
      const element = this.tree.open[index];
      if (!element || element.endTag || isContainer(element.name)) break;
      if (isEndedBy(element.name, name)) depth = index;
    }
    while (this.tree.open.length > depth) this.closeUnpaired(start);
  }

  private endTag(start: number): void {
    const element = this.paired.at(-1);
    if (element?.endTag?.start !== start) return;
    while (this.tree.current !== element) this.closeUnpaired(start);
    this.paired.pop();
    this.tree.leave(start);
  }

  private closeUnpaired(end: number): void {
    const element = this.tree.current;
    if (!element) return;
    this.tree.leave(end);
    if (this.explained.has(element)) return;
    reportUnclosed(this.context, element, this.paired.length > 0);
  }
}
