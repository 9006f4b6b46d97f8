import type { FrameBuffer } from './frame-buffer';

/** Whole rows of a frame, from the row `top` down. */
export interface Rows {
  readonly top: number;
  readonly rgba: Uint8Array;
}

/** The rows that turn `before` into `after`. Undefined when the two look the same. */
export function changedRows(before: FrameBuffer | undefined, after: FrameBuffer): Rows | undefined {
  const { width, height, rgba } = after;
  if (before?.width !== width || before.height !== height) return { top: 0, rgba };
  const differs = (byte: number, index: number): boolean => byte !== before.rgba[index];
  const first = rgba.findIndex(differs);
  if (first < 0) return undefined;
  const rowBytes = width * 4;
  const top = Math.floor(first / rowBytes);
  const bottom = Math.floor(rgba.findLastIndex(differs) / rowBytes);
  return { top, rgba: rgba.slice(top * rowBytes, (bottom + 1) * rowBytes) };
}
