import { INPUT_LIMITS } from '../../facts/limits';
import type { Element } from '../tree';
import { reportUnclosed, reportUnclosedEmpty } from './closing';
import type { Context, Tag } from './context';
import { isContainer, isEmptyElement, isEndedBy } from './html-habits';
import type { DraftElement } from './node-store';
import { pairTags } from './pairing';
import { readTags } from './tokenize';

export interface Tree {
  readonly elements: readonly Element[];
  /** The element at which building stopped, because it lies deeper than the limit. */
  readonly tooDeep: Element | undefined;
}

/** For any text. Where tags do not nest, all of them must be known before the mistake can be told. */
export function buildTree(context: Context): Tree {
  const tags = readTags(context);
  return new TreeBuilder(context, pairTags(context, tags)).build(tags);
}

class TreeBuilder {
  private readonly elements: Element[] = [];
  private readonly open: DraftElement[] = [];
  private current: DraftElement | undefined;
  /** The innermost open elements that have an end tag. */
  private readonly paired: DraftElement[] = [];

  constructor(
    private readonly context: Context,
    private readonly explained: ReadonlySet<DraftElement>,
  ) {}

  build(tags: readonly Tag[]): Tree {
    const { elements, context } = this;
    for (const tag of tags) {
      if (tag.kind === 'end-tag') this.endTag(tag.start);
      else if (!this.startTag(tag)) {
        while (this.current) this.close(this.current, tag.start);
        return { elements, tooDeep: tag };
      }
    }
    while (this.current) this.closeUnpaired(context.text.length);
    return { elements, tooDeep: undefined };
  }

  private startTag(element: DraftElement): boolean {
    if (this.current && !this.current.endTag) this.closeImplied(element);
    if (this.open.length >= INPUT_LIMITS.nesting) return false;
    element.parent = this.current;
    this.elements.push(element);
    if (element.selfClosing) return true;
    if (!element.endTag && (isEmptyElement(element.name) || this.context.halfTyped.has(element))) {
      if (!this.context.halfTyped.has(element) && !this.explained.has(element))
        reportUnclosedEmpty(this.context, element);
      return true;
    }
    if (element.endTag) this.paired.push(element);
    this.open.push(element);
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

  private endTag(start: number): void {
    const element = this.paired.at(-1);
    if (element?.endTag?.start !== start) return;
    while (this.current !== element) this.closeUnpaired(start);
    this.paired.pop();
    this.close(element, start);
  }

  private close(element: DraftElement, end: number): void {
    element.close(end, this.elements.length);
    this.open.pop();
    this.current = this.open.at(-1);
  }

  private closeUnpaired(end: number): void {
    const { context, current: element } = this;
    if (!element) return;
    this.close(element, end);
    if (this.explained.has(element)) return;
    reportUnclosed(context, element, this.paired.length > 0);
  }
}
