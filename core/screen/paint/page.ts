import type { Rect } from '../../facts/displays';
import type { Element } from '../../markup/tree';
import { BLACK, WHITE, type Colour } from '../../media/colour';
import type { FrameBuffer } from '../../media/frame-buffer';
import { movedItem, placedAtoms, type Item, type LineItem } from '../layout/display-list';
import type { ImageAtom, TextAtom } from '../layout/flow';
import type { PageLayout, PageView } from '../page';
import { paintControl } from './controls';
import { inset } from './shapes';

const LINK_GREY: Colour = 0x999999;

/** Clears `area` and draws the part of the page that shows through it. Nothing outside it is touched. */
export function paintPage(frame: FrameBuffer, area: Rect, layout: PageLayout, view: PageView): void {
  frame.clipped(area, () => {
    frame.fill(area, WHITE);
    for (const item of layout.displayList.between(view.scrollY, view.scrollY + area.height)) {
      paintItem(frame, movedItem(item, area.x, area.y - view.scrollY), view, area.x + area.width);
    }
  });
}

function paintItem(frame: FrameBuffer, item: Item, view: PageView, rightEdge: number): void {
  const { rect } = item;
  switch (item.kind) {
    case 'line':
      paintLine(frame, item, view, rightEdge);
      return;
    case 'rule':
      frame.fill({ ...rect, y: rect.y + Math.floor(rect.height / 2), height: 1 }, BLACK);
      return;
    case 'cell':
      if (item.background !== undefined) frame.fill(rect, item.background);
      if (item.border > 0) frame.outline(rect, BLACK, item.border);
  }
}

function paintLine(frame: FrameBuffer, line: LineItem, view: PageView, rightEdge: number): void {
  const isFocused = (link: Element | undefined): boolean =>
    link !== undefined && link === view.focus?.element;
  for (const { atom, rect } of placedAtoms(line)) {
    if (rect.x >= rightEdge) return;
    if (atom.kind === 'control') paintControl(frame, atom, rect, view);
    else if (atom.kind === 'image') paintImage(frame, atom, rect, isFocused(atom.link));
    else paintText(frame, atom, rect, isFocused(atom.style.link));
  }
}

function paintText(frame: FrameBuffer, { text, style }: TextAtom, rect: Rect, focused: boolean): void {
  const { font } = style;
  const ink = focused ? LINK_GREY : BLACK;
  if (style.link) frame.fill(rect, focused ? BLACK : LINK_GREY);
  font.draw(frame, text, rect.x, rect.y, ink);
  if (style.underline) {
    frame.fill({ ...rect, y: rect.y + Math.min(font.baseline + 1, font.lineHeight - 1), height: 1 }, ink);
  }
}

function paintImage(frame: FrameBuffer, { bitmap }: ImageAtom, rect: Rect, focused: boolean): void {
  frame.drawImage(bitmap, rect);
  if (!focused) return;
  frame.outline(rect, BLACK);
  // The inner frame keeps the focus visible on a dark image.
  frame.outline(inset(rect, 1), WHITE);
}
