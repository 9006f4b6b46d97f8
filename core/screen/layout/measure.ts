import { endOfRun, totalWidth } from './atoms';
import type { Atom, Block, Widths } from './flow';

export const NO_WIDTHS: Widths = { least: 0, words: 0, full: 0 };

function widest(a: Widths, b: Widths): Widths {
  return {
    least: Math.max(a.least, b.least),
    words: Math.max(a.words, b.words),
    full: Math.max(a.full, b.full),
  };
}

export function measureBlocks(blocks: readonly Block[], wraps = true): Widths {
  return blocks.reduce((widths, block) => {
    if (block.kind === 'table') return widest(widths, block.widths);
    return block.kind === 'paragraph' ? widest(widths, measureParagraph(block.atoms, wraps)) : widths;
  }, NO_WIDTHS);
}

function measureParagraph(atoms: readonly Atom[], wraps: boolean): Widths {
  const full = totalWidth(atoms);
  if (!wraps) return { least: full, words: full, full };
  let words = 0;
  for (let start = 0, end; start < atoms.length; start = end) {
    end = endOfRun(atoms, start);
    words = Math.max(words, totalWidth(atoms, start, end));
  }
  const least = atoms.reduce((width, atom) => Math.max(width, leastWidth(atom)), 0);
  return { least, words, full };
}

function leastWidth(atom: Atom): number {
  switch (atom.kind) {
    case 'space':
      return 0;
    case 'control':
      return atom.leastWidth;
    case 'image':
      return atom.relativeWidth ? 1 : atom.width;
    case 'word': {
      let width = 0;
      for (const character of atom.text)
        width = Math.max(width, atom.style.font.advance(character.codePointAt(0) ?? 0));
      return width;
    }
  }
}
