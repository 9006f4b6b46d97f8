import { INPUT_LIMITS } from '../../facts/limits';
import { skipSpaceBack } from '../characters';
import { fixOf, insertion } from '../edits';
import type { Element, Node } from '../tree';
import type { Context, Token } from './context';
import { isContainer, isEmptyElement, isEndedBy } from './html-habits';
import type { DraftElement } from './nodes';
import { pairTags } from './pairing';
import { tokenize } from './tokenize';

export interface Tree {
  readonly children: readonly Node[];
  readonly elements: readonly Element[];
  /** The element at which building stopped, because it lies deeper than the limit. */
  readonly tooDeep: Element | undefined;
}

/** For any text. Where tags do not nest, all of them must be known before the mistake can be told. */
export function buildTree(context: Context): Tree {
  const tokens = tokenize(context);
  return new TreeBuilder(context, pairTags(context, tokens)).build(tokens);
}

class TreeBuilder {
  /** The top-level nodes, followed by the children so far of each open element. */
  private readonly children: Node[] = [];
  private readonly firstChildIndexes: number[] = [];
  private readonly elements: Element[] = [];
  private readonly open: DraftElement[] = [];
  private current: DraftElement | undefined;
  /** The innermost open elements that have an end tag. */
  private readonly paired: DraftElement[] = [];

  constructor(
    private readonly context: Context,
    private readonly explained: ReadonlySet<DraftElement>,
  ) {}

  build(tokens: readonly Token[]): Tree {
    const { children, elements } = this;
    for (const token of tokens) {
      if (token.kind === 'end-tag') this.endTag(token.start, token.end);
      else if (token.kind !== 'element') children.push(token);
      else if (!this.startTag(token)) {
        while (this.current) this.close(this.current, this.current.endTag?.end ?? token.start);
        return { children, elements, tooDeep: token };
      }
    }
    while (this.current) this.closeUnpaired(this.context.text.length);
    return { children, elements, tooDeep: undefined };
  }

  private startTag(element: DraftElement): boolean {
    if (this.current && !this.current.endTag) this.closeImplied(element);
    if (this.open.length >= INPUT_LIMITS.nesting) return false;
    element.parent = this.current;
    this.children.push(element);
    this.elements.push(element);
    if (element.selfClosing) return true;
    if (!element.endTag && (isEmptyElement(element.name) || this.context.halfTyped.has(element))) {
      this.reportUnclosedEmpty(element);
      return true;
    }
    if (element.endTag) this.paired.push(element);
    this.open.push(element);
    this.firstChildIndexes.push(this.children.length);
    this.current = element;
    return true;
  }

  private closeImplied({ name, start }: DraftElement): void {
    let depth = this.open.length;
    for (let index = depth - 1; index >= 0; index--) {
      const element = this.open[index];
      if (!element || element.endTag || isContainer(element.name)) break;
      if (isEndedBy(element.name, name)) depth = index;
    }
    while (this.open.length > depth) this.closeUnpaired(start);
  }

  private endTag(start: number, end: number): void {
    const element = this.paired.at(-1);
    if (element?.endTag?.start !== start) return;
    while (this.current !== element) this.closeUnpaired(start);
    this.paired.pop();
    this.close(element, end);
  }

  private close(element: DraftElement, end: number): void {
    element.end = end;
    element.children = this.children.splice(this.firstChildIndexes.pop() ?? 0);
    this.open.pop();
    this.current = this.open.at(-1);
  }

  private closeUnpaired(end: number): void {
    const { context, current: element } = this;
    if (!element) return;
    this.close(element, end);
    if (this.explained.has(element)) return;
    const name = context.excerpt(element.nameSpan);
    const fix = fixOf(
      `Add </${name}>`,
      insertion(skipSpaceBack(context.text, end), `</${context.slice(element.nameSpan)}>`),
    );
    context.report(
      'unclosed-element',
      element.startTag,
      `<${name}> is never closed, and XML closes nothing by itself. Add </${name}>.`,
      fix,
    );
  }

  private reportUnclosedEmpty(element: DraftElement): void {
    const { context } = this;
    if (context.halfTyped.has(element) || this.explained.has(element)) return;
    const name = context.excerpt(element.nameSpan);
    const fix = fixOf(`Change to <${name}/>`, insertion(element.startTag.end - 1, '/'));
    context.report(
      'unclosed-element',
      element.startTag,
      `In XML even <${name}> must be closed. End the tag with "/>".`,
      fix,
    );
  }
}
