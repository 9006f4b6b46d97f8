import type { Rect } from '../../facts/displays';
import type { Element } from '../../markup/tree';
import type { Colour } from '../../media/colour';
import { totalWidth } from './atoms';
import type { Atom } from './flow';

export interface LineItem {
  readonly kind: 'line';
  readonly rect: Rect;
  /** From left to right, with nothing between them. */
  readonly atoms: readonly Atom[];
  /** How far the frames of controls reach below the text. */
  readonly overhang: number;
  /** Whether it starts in the middle of a word. */
  readonly continuesWord: boolean;
}

interface RuleItem {
  readonly kind: 'rule';
  readonly rect: Rect;
  readonly element: Element;
}

export interface CellItem {
  readonly kind: 'cell';
  readonly rect: Rect;
  readonly element: Element;
  /** Its thickness in pixels. */
  readonly border: number;
  readonly background: Colour | undefined;
}

export type Item = LineItem | RuleItem | CellItem;

function overhangOf(atom: Atom): number {
  return atom.kind === 'control' ? (atom.height - atom.font.lineHeight) / 2 : 0;
}

/** A line at 0,0. Text and images stand on its bottom, and the text in controls lines up with them. */
export function lineOf(atoms: readonly Atom[], continuesWord: boolean): LineItem {
  const overhang = atoms.reduce((most, atom) => Math.max(most, overhangOf(atom)), 0);
  const height = overhang + atoms.reduce((most, atom) => Math.max(most, atom.height - overhangOf(atom)), 0);
  return {
    kind: 'line',
    rect: { x: 0, y: 0, width: totalWidth(atoms), height },
    atoms,
    overhang,
    continuesWord,
  };
}

export function placedAtoms({ rect, atoms, overhang }: LineItem): { atom: Atom; rect: Rect }[] {
  const bottom = rect.y + rect.height - overhang;
  let right = rect.x;
  return atoms.map((atom) => {
    const { width, height } = atom;
    right += width;
    return { atom, rect: { x: right - width, y: bottom + overhangOf(atom) - height, width, height } };
  });
}

export function moved(rect: Rect, dx: number, dy: number): Rect {
  return { x: rect.x + dx, y: rect.y + dy, width: rect.width, height: rect.height };
}

/** Each kind is written out, because spreading objects of several shapes is slow. */
export function movedItem(item: Item, dx: number, dy: number): Item {
  const rect = moved(item.rect, dx, dy);
  switch (item.kind) {
    case 'line':
      return {
        kind: 'line',
        rect,
        atoms: item.atoms,
        overhang: item.overhang,
        continuesWord: item.continuesWord,
      };
    case 'rule':
      return { kind: 'rule', rect, element: item.element };
    case 'cell':
      return {
        kind: 'cell',
        rect,
        element: item.element,
        border: item.border,
        background: item.background,
      };
  }
}

/** Neighbours in painting order, with the rows that they cover between them. */
interface Group {
  readonly kind: 'group';
  readonly rect: Pick<Rect, 'y' | 'height'>;
  readonly members: readonly (Item | Group)[];
}

const GROUP_SIZE = 16;

function groupOf(members: readonly (Item | Group)[]): Group {
  const y = Math.min(...members.map(({ rect }) => rect.y));
  const bottom = Math.max(...members.map(({ rect }) => rect.y + rect.height));
  return { kind: 'group', rect: { y, height: bottom - y }, members };
}

/** What a page draws, as a tree of groups, so that a screenful is found without a look at the rest. */
export class DisplayList {
  private readonly roots: Group['members'];

  /** `items` is in painting order, in which neighbours are also near each other on the page. */
  constructor(items: readonly Item[]) {
    let level: Group['members'] = items;
    while (level.length > GROUP_SIZE) {
      const below = level;
      level = Array.from({ length: Math.ceil(below.length / GROUP_SIZE) }, (_, index) =>
        groupOf(below.slice(index * GROUP_SIZE, (index + 1) * GROUP_SIZE)),
      );
    }
    this.roots = level;
  }

  /** The items that reach into those rows, in painting order. `bottom` is exclusive. */
  between(top: number, bottom: number): Item[] {
    const search = (members: Group['members']): Item[] =>
      members
        .filter(({ rect }) => rect.y < bottom && rect.y + rect.height > top)
        .flatMap((member) => (member.kind === 'group' ? search(member.members) : member));
    return search(this.roots);
  }
}
