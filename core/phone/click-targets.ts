import type { Rect } from '../facts/displays';
import type { KeyName } from '../facts/uris';
import { facesOf } from '../screen/fonts/faces';
import { moved } from '../screen/layout/display-list';
import { softKeyRect } from '../screen/paint/soft-keys';
import { hasPoint, overlap, type Point } from '../screen/source-map';
import { menuLines } from '../screen/telephone/menu';
import { regionsOf } from '../screen/telephone/regions';
import { isTextField } from './browser/text-field';
import type { Phone } from './phone';

/** A part of the LCD that a mouse can work. */
interface ClickTarget {
  readonly rect: Rect;
  /** What a person at the phone would press to the same end. */
  readonly keys: () => KeyName[];
}

/** Where on the LCD a click does something. */
export function clickableRects(phone: Phone): Rect[] {
  return clickTargets(phone).map(({ rect }) => rect);
}

/** The phone has no touch screen, so a click stands for presses of its keys, which a scenario can repeat. */
export function keysForClick(phone: Phone, point: Point): KeyName[] {
  return (
    clickTargets(phone)
      .find(({ rect }) => hasPoint(rect, point))
      ?.keys() ?? []
  );
}

function clickTargets(phone: Phone): ClickTarget[] {
  return [...softKeyTargets(phone), ...pageTargets(phone), ...menuTargets(phone), ...lineTargets(phone)];
}

function softKeyTargets(phone: Phone): ClickTarget[] {
  return phone
    .screen()
    .softkeys.flatMap((label, index): ClickTarget[] =>
      label === ''
        ? []
        : [{ rect: softKeyRect(phone.target.model, index), keys: () => [`SoftKey${index + 1}`] }],
    );
}

function pageTargets({ page, target }: Phone): ClickTarget[] {
  if (!page) return [];
  const { layout, view } = page;
  const area = { x: 0, y: 0, ...target.model.display.page };
  return layout.focusables.flatMap((item, index) => {
    const keys = (): KeyName[] => {
      const arrows = page.routeTo(index)?.map(arrowFor);
      if (!arrows) return [];
      // Arriving at a text field begins an edit, which Select would end.
      const isEditing = isTextField(item) && (arrows.length > 0 || view.caret !== undefined);
      return isEditing ? arrows : [...arrows, 'Select'];
    };
    return item.rects
      .flatMap((rect) => overlap(moved(rect, 0, -view.scrollY), area) ?? [])
      .map((rect) => ({ rect, keys }));
  });
}

function menuTargets(phone: Phone): ClickTarget[] {
  const { menu } = phone;
  if (!menu) return [];
  const { display } = phone.target.model;
  const { lineHeight } = facesOf(display).body;
  const { lines, focus } = menuLines(display, menu);
  const canSelect = phone.screen().softkeys.includes('Select');
  // The first line is the title.
  return lines.flatMap((_, line): ClickTarget[] => {
    if (line === 0 || (line === focus && !canSelect)) return [];
    const arrows = Array.from({ length: Math.abs(line - focus) }, () => arrowFor(line - focus));
    const rect = { x: 0, y: line * lineHeight, width: display.width, height: lineHeight };
    return [{ rect, keys: () => [...arrows, 'Select'] }];
  });
}

function lineTargets({ page, menu, target }: Phone): ClickTarget[] {
  const { lines } = regionsOf(target);
  if (page || menu || !lines) return [];
  return Array.from({ length: target.model.lineKeys }, (_, index) => ({
    rect: { x: lines.x, y: lines.y + index * lines.pitch, width: lines.width, height: lines.pitch },
    keys: () => [`Line${index + 1}`],
  }));
}

function arrowFor(direction: number): KeyName {
  return direction > 0 ? 'ArrowDown' : 'ArrowUp';
}
