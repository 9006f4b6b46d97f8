import type { Display } from '../../facts/displays';
import { BLACK, WHITE } from '../../media/colour';
import { facesOf } from '../fonts/faces';
import type { FrameBuffer } from '../../media/frame-buffer';
import { inset } from '../paint/shapes';
import { MARGIN } from './text';

const SHARE_OF_PAGE = 0.2;

/** A passing message just above the soft keys, with a gauge when there is a `level` from 0 to 1. */
export function paintBar(frame: FrameBuffer, display: Display, text: string, level?: number): void {
  const { body } = facesOf(display);
  const height = Math.max(body.lineHeight, Math.round(display.page.height * SHARE_OF_PAGE));
  const bar = { x: 0, y: display.page.height - height, width: display.width, height };
  const padding = Math.floor((height - body.lineHeight) / 2);
  frame.fill(bar, WHITE);
  frame.fill({ ...bar, height: 1 }, BLACK);
  body.draw(frame, text, MARGIN, bar.y + padding, BLACK);
  if (level === undefined) return;
  const x = body.measure(text) + 2 * MARGIN;
  const gauge = inset({ ...bar, x, width: bar.width - x }, MARGIN + padding);
  frame.outline(gauge, BLACK);
  frame.fill({ ...gauge, width: Math.round(gauge.width * level) }, BLACK);
}
