import { TreeFragment, type ChangedRange, type Parser, type Tree } from '@lezer/common';

/** For each grammar, the last file that had no mistake. */
const lastSound = new WeakMap<Parser, { readonly text: string; readonly tree: Tree }>();

/**
 * Gives the tree of a file, and takes from the last one what an edit has left alone. How Lezer recovers from a
 * mistake can depend on what it reuses, so a text with a mistake is always parsed from its start.
 */
export function parseFile(parser: Parser, text: string): Tree {
  const last = lastSound.get(parser);
  const unchanged =
    last && TreeFragment.applyChanges(TreeFragment.addTree(last.tree), [change(last.text, text)]);
  const tree = parser.parse(text, unchanged);
  if (!hasMistake(tree)) {
    lastSound.set(parser, { text, tree });
    return tree;
  }
  lastSound.delete(parser);
  return unchanged?.length ? parser.parse(text) : tree;
}

/** All between what the texts begin with and what they end with. */
function change(before: string, after: string): ChangedRange {
  let [from, toA, toB] = [0, before.length, after.length];
  while (from < toA && from < toB && before[from] === after[from]) from++;
  for (; toA > from && toB > from && before[toA - 1] === after[toB - 1]; toA--) toB--;
  return { fromA: from, toA, fromB: from, toB };
}

function hasMistake(tree: Tree): boolean {
  const cursor = tree.cursor();
  while (!cursor.type.isError) if (!cursor.next()) return false;
  return true;
}
