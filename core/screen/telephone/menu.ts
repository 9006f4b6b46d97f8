import type { Display } from '../../facts/displays';
import { BLACK, WHITE } from '../../media/colour';
import { facesOf } from '../fonts/faces';
import type { FrameBuffer } from '../../media/frame-buffer';
import { MARGIN, shortened } from './text';

export interface MenuView {
  readonly title: string;
  readonly items: readonly string[];
  /** The index of the item that the arrow keys have reached. */
  readonly position: number;
}

/** The title, and the screenful of items that has the position in it. `focus` counts among the lines. */
export function menuLines(
  display: Display,
  { title, items, position }: MenuView,
): { lines: string[]; focus: number } {
  const { body } = facesOf(display);
  const rows = Math.floor(display.page.height / body.lineHeight) - 1;
  const first = position - (position % rows);
  const heading = items.length > rows ? `${title} ${position + 1}/${items.length}` : title;
  const lines = [heading, ...items.slice(first, first + rows)];
  return {
    lines: lines.map((line) => shortened(line, body, display.width - 2 * MARGIN)),
    focus: position - first + 1,
  };
}

export function paintMenu(frame: FrameBuffer, display: Display, menu: MenuView): void {
  const { body } = facesOf(display);
  const { width, page } = display;
  const { lines, focus } = menuLines(display, menu);
  frame.fill({ x: 0, y: 0, width, height: page.height }, WHITE);
  lines.forEach((line, index) => {
    const y = index * body.lineHeight;
    const x = index === 0 ? Math.floor((width - body.measure(line)) / 2) : MARGIN;
    if (index === focus) frame.fill({ x: 0, y, width, height: body.lineHeight }, BLACK);
    body.draw(frame, line, x, y, index === focus ? WHITE : BLACK);
  });
  frame.fill({ x: 0, y: body.lineHeight - 1, width, height: 1 }, BLACK);
}
