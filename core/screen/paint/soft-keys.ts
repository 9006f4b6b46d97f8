import type { Rect } from '../../facts/displays';
import type { Model } from '../../facts/models';
import { facesOf } from '../fonts/faces';
import { fittingStart, type Font } from '../fonts/font';
import type { FrameBuffer } from '../../media/frame-buffer';
import { moved } from '../layout/display-list';
import { fillRounded, inset } from './shapes';
import { softKeyStyle, type SoftKeyStyle } from './soft-key-styles';

/** Draws everything below the page area. A key with an empty or missing label has no button. */
export function paintSoftKeys(frame: FrameBuffer, model: Model, labels: readonly string[]): void {
  const { width, height, page } = model.display;
  const style = softKeyStyle(model);
  frame.fill({ x: 0, y: page.height, width, height: height - page.height }, style.colours.row);
  const fitted = labels.slice(0, model.softKeys).map((label, index) => fitLabel(model, index, label));
  const { softKey, body } = facesOf(model.display);
  const fitsInBody = ({ text, room }: (typeof fitted)[number]): boolean => body.measure(text) <= room.width;
  // A row in two faces looks like a fault.
  const rowFont = fitted.some(({ font }) => font !== softKey) && fitted.every(fitsInBody) ? body : undefined;
  fitted.forEach(({ room, font: ownFont, text }, index) => {
    if (labels[index] === '') return;
    const font = rowFont ?? ownFont;
    paintButton(frame, softKeyRect(model, index), style);
    const x = room.x + Math.floor((room.width - font.measure(text)) / 2);
    frame.clipped(room, () => {
      font.draw(frame, text, x, style.baseline - font.baseline, style.colours.label);
    });
  });
}

/** Where the LCD draws a soft key, counted from 0. */
export function softKeyRect(model: Model, index: number): Rect {
  const { gap, top, height } = softKeyStyle(model);
  const pitch = (model.display.width + gap) / model.softKeys;
  const x = Math.round(index * pitch);
  return { x, y: top, width: Math.round((index + 1) * pitch) - gap - x, height };
}

/** A label that is too wide tries the body face, and then loses its end. */
export function fitLabel(
  model: Model,
  index: number,
  label: string,
): { room: Rect; font: Font; text: string } {
  const room = inset(softKeyRect(model, index), softKeyStyle(model).padding, 0);
  const { softKey, body } = facesOf(model.display);
  const font =
    softKey.measure(label) > room.width && body.measure(label) < softKey.measure(label) ? body : softKey;
  return { room, font, text: fittingStart(label, font, room.width) };
}

/** How many of a page's keys show at once. With more than the phone has, its last key is More. */
export function keysPerTurn(model: Model, count: number): number {
  return count > model.softKeys ? model.softKeys - 1 : model.softKeys;
}

/** What is drawn of each of a page's labels, which are given by position. */
export function drawnLabels(model: Model, labels: readonly string[]): string[] {
  const perTurn = keysPerTurn(model, labels.length);
  return labels.map((label, index) => fitLabel(model, index % perTurn, label).text);
}

function paintButton(frame: FrameBuffer, key: Rect, { corner, colours }: SoftKeyStyle): void {
  const inside = inset(key, 1);
  fillRounded(frame, key, corner, colours.edge);
  if (colours.bevel === undefined) {
    fillRounded(frame, inside, corner - 1, colours.face);
    return;
  }
  const face = { x: inside.x + 1, y: inside.y + 2, width: inside.width - 3, height: inside.height - 4 };
  fillRounded(frame, moved(face, 2, -2), corner - 1, colours.bevel);
  fillRounded(frame, face, corner - 1, colours.face);
}
