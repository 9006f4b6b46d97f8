import type { Bitmap } from './images/bitmap';

const DIFFERENT = [0xe0, 0x00, 0x30, 0xff];

/**
 * For pictures of one size. The result is the second, faded, with each differing pixel in red. A pixel differs when one
 * of its channels is off by more than `tolerance`.
 */
export function differenceOf(one: Bitmap, { width, height, rgba }: Bitmap, tolerance = 0) {
  const marked = rgba.map((value) => 0xc0 + (value >> 2));
  const isClose = (at: number): boolean => Math.abs((one.rgba[at] ?? 0) - (rgba[at] ?? 0)) <= tolerance;
  let count = 0;
  for (let at = 0; at < rgba.length; at += 4) {
    if (isClose(at) && isClose(at + 1) && isClose(at + 2)) continue;
    marked.set(DIFFERENT, at);
    count++;
  }
  return { count, picture: { width, height, rgba: marked } satisfies Bitmap };
}
