import type { Element, Node } from '../tree';
import type { DraftElement } from './tokens';

/** A tree while it is being built. Each new node goes into the innermost element that is still open. */
export class GrowingTree {
  /** Every element so far, in source order. */
  readonly elements: Element[] = [];
  /** The outermost comes first. */
  readonly open: DraftElement[] = [];
  /** The top-level nodes, followed by the children of each open element in turn. */
  readonly nodes: Node[] = [];
  /** For each open element, where its children begin in `nodes`. */
  private readonly firstChildren: number[] = [];
  /** The innermost open element. */
  current: DraftElement | undefined;

  addElement(element: DraftElement): void {
    element.parent = this.current;
    this.elements.push(element);
    this.nodes.push(element);
  }

  /** Opens the element that was added last. */
  enter(element: DraftElement): void {
    this.open.push(element);
    this.firstChildren.push(this.nodes.length);
    this.current = element;
  }

  /** Closes the innermost open element. When it has no end tag, it ends at the offset. */
  leave(offset: number): void {
    const element = this.open.pop();
    if (!element) return;
    element.children = this.takeNodesFrom(this.firstChildren.pop() ?? 0);
    if (!element.endTag) element.end = offset;
    this.current = element.parent;
  }

  /** Most elements have a single child, for which `splice` is slow. */
  private takeNodesFrom(index: number): Node[] {
    const only = index === this.nodes.length - 1 ? this.nodes.pop() : undefined;
    return only ? [only] : this.nodes.splice(index);
  }
}
