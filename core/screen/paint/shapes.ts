import type { Rect } from '../../facts/displays';
import type { Colour } from '../../media/colour';
import type { FrameBuffer } from '../../media/frame-buffer';

export function inset({ x, y, width, height }: Rect, dx: number, dy = dx): Rect {
  return { x: x + dx, y: y + dy, width: Math.max(0, width - 2 * dx), height: Math.max(0, height - 2 * dy) };
}

/** Leaves out a triangle of that size at each corner, which at these sizes reads as a curve. */
export function fillRounded(frame: FrameBuffer, rect: Rect, corner: number, colour: Colour): void {
  for (let step = 0; step <= corner; step++) frame.fill(inset(rect, corner - step, step), colour);
}
