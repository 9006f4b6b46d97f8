import type { Rect } from '../../facts/displays';
import { attributeValue, type Element } from '../../markup/tree';
import type { Focusable } from '../page';
import { placedAtoms, type LineItem } from './display-list';
import type { Atom, ImageAtom, TextAtom } from './flow';
import { wordsOf } from './words';

interface Link {
  text: string;
  alt: string;
  readonly rects: Rect[];
  lastLine: LineItem | undefined;
}

/** The links and controls that are drawn, in source order. */
export function findFocusables(lines: readonly LineItem[]): Focusable[] {
  const found: Focusable[] = [];
  const links = new Map<Element, Link>();
  for (const line of lines.filter(({ atoms }) => atoms.some(takesFocus))) {
    for (const { atom, rect } of placedAtoms(line)) {
      if (atom.kind === 'control') {
        found.push({ kind: atom.control, element: atom.element, text: atom.caption, rects: [rect] });
        continue;
      }
      const element = linkOf(atom);
      if (!element) continue;
      const link = links.get(element) ?? { text: '', alt: '', rects: [], lastLine: undefined };
      links.set(element, link);
      extendLink(link, atom, rect, line);
    }
  }
  for (const [element, { text, alt, rects }] of links) {
    found.push({ kind: 'link', element, rects, text: wordsOf(text).join(' ') || wordsOf(alt).join(' ') });
  }
  return found.sort((a, b) => a.element.start - b.element.start);
}

const linkOf = (atom: TextAtom | ImageAtom): Element | undefined =>
  atom.kind === 'image' ? atom.link : atom.style.link;

const takesFocus = (atom: Atom): boolean => atom.kind === 'control' || linkOf(atom) !== undefined;

function extendLink(link: Link, atom: TextAtom | ImageAtom, rect: Rect, line: LineItem): void {
  const before = link.lastLine === line ? link.rects.pop() : undefined;
  link.rects.push(before ? union(before, rect) : rect);
  link.lastLine = line;
  if (!before && !line.continuesWord) link.text += ' ';
  if (atom.kind === 'image') link.alt += ` ${attributeValue(atom.element, 'alt') ?? ''}`;
  else link.text += atom.text;
}

function union(left: Rect, right: Rect): Rect {
  const y = Math.min(left.y, right.y);
  const bottom = Math.max(left.y + left.height, right.y + right.height);
  return { x: left.x, y, width: right.x + right.width - left.x, height: bottom - y };
}
