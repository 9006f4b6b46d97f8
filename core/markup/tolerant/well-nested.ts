import { INPUT_LIMITS } from '../../facts/limits';
import type { Tree } from './build-tree';
import type { Context } from './context';
import { matches } from './names';
import type { DraftElement } from './node-store';
import { Tokenizer } from './tokenize';

/** Builds the tree while reading, as most pages allow. Gives up at the first tag that does not nest. */
export function buildWellNested(context: Context): Tree | undefined {
  const tokenizer = new Tokenizer(context);
  const { elements } = context.nodes;
  const outer: (DraftElement | undefined)[] = [];
  let current: DraftElement | undefined;
  for (let tag = tokenizer.nextTag(); tag; tag = tokenizer.nextTag()) {
    if (tag.kind === 'end-tag') {
      if (!current || !matches(context.text, current, tag)) return undefined;
      current.pairWith(tag);
      current.close(tag.start, elements.length);
      current = outer.pop();
      continue;
    }
    if (outer.length >= INPUT_LIMITS.nesting) return undefined;
    tag.parent = current;
    if (tag.selfClosing) continue;
    outer.push(current);
    current = tag;
  }
  return current ? undefined : { elements, tooDeep: undefined };
}
