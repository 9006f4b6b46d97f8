import { INPUT_LIMITS } from '../../facts/limits';
import type { Tree } from './build-tree';
import type { Context } from './context';
import { GrowingTree } from './growing-tree';
import { matches } from './names';
import { Tokenizer } from './tokenize';
import { setEndTag } from './tokens';

/** Builds the tree while reading, as most pages allow. Gives up at the first tag that does not nest. */
export function buildWellNested(context: Context): Tree | undefined {
  const tokenizer = new Tokenizer(context);
  const tree = new GrowingTree();
  for (let token = tokenizer.next(); token; token = tokenizer.next()) {
    if (token.kind === 'end-tag') {
      if (!tree.current || !matches(context.text, tree.current, token)) return undefined;
      setEndTag(tree.current, token);
      tree.leave(token.start);
    } else if (token.kind === 'element') {
      if (tree.open.length >= INPUT_LIMITS.nesting) return undefined;
      tree.addElement(token);
      if (!token.selfClosing) tree.enter(token);
    } else {
      tree.nodes.push(token);
    }
    while (tree.current && tokenizer.close(tree.current)) tree.leave(token.end);
  }
  return tree.current ? undefined : { children: tree.nodes, elements: tree.elements, tooDeep: undefined };
}
