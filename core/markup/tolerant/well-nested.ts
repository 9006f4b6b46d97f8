import { INPUT_LIMITS } from '../../facts/limits';
import type { Element, Node } from '../tree';
import type { Tree } from './build-tree';
import type { Context } from './context';
import { isNamed } from './names';
import type { DraftElement } from './nodes';
import { Tokenizer } from './tokenize';

/** Builds the tree while reading, as most pages allow. Gives up at the first tag that does not nest. */
export function buildWellNested(context: Context): Tree | undefined {
  const tokenizer = new Tokenizer(context);
  const elements: Element[] = [];
  /** The top-level nodes, followed by the children so far of each open element. */
  const nodes: Node[] = [];
  const open: DraftElement[] = [];
  const firstChildIndexes: number[] = [];
  let current: DraftElement | undefined;
  for (let token = tokenizer.next(); token; token = tokenizer.next()) {
    if (token.kind === 'end-tag') {
      if (!current || !isNamed(context.text, current, token.name)) return undefined;
      current.pairWith(token);
      current.children = takeFrom(nodes, firstChildIndexes.pop() ?? 0);
      current = open.pop();
      continue;
    }
    nodes.push(token);
    if (token.kind !== 'element') continue;
    if (firstChildIndexes.length >= INPUT_LIMITS.nesting) return undefined;
    token.parent = current;
    elements.push(token);
    if (token.selfClosing) continue;
    if (current) open.push(current);
    firstChildIndexes.push(nodes.length);
    current = token;
  }
  return current ? undefined : { children: nodes, elements, tooDeep: undefined };
}

/** Most elements have one child, for which `splice` is slow. */
function takeFrom(nodes: Node[], index: number): Node[] {
  const only = index === nodes.length - 1 ? nodes.pop() : undefined;
  return only ? [only] : nodes.splice(index);
}
