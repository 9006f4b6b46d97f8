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
  const [old, now] = [pixelsOf(before), pixelsOf(after)];
  let first = 0;
  while (first < now.length && old[first] === now[first]) first++;
  if (first === now.length) return undefined;
  let last = now.length - 1;
  while (old[last] === now[last]) last--;
  const rowBytes = width * 4;
  const top = Math.floor(first / width);
  const bottom = Math.floor(last / width);
  return { top, rgba: rgba.slice(top * rowBytes, (bottom + 1) * rowBytes) };
}

function pixelsOf({ width, height, rgba }: FrameBuffer): Uint32Array {
  return new Uint32Array(rgba.buffer, rgba.byteOffset, width * height);
}
