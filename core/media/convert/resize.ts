import type { Size } from '../../facts/displays';
import type { Bitmap } from '../images/bitmap';

/** The largest size of the same shape that is inside `box` and no larger than the original. */
export function fitInside({ width, height }: Size, box: Size): Size {
  const scale = Math.min(1, box.width / width, box.height / height);
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

const FILTER_RADIUS = 2;

/** This filter keeps edges sharp, which small lettering needs, with little halo. */
function catmullRom(distance: number): number {
  const x = Math.abs(distance);
  if (x < 1) return (1.5 * x - 2.5) * x * x + 1;
  return x < FILTER_RADIUS ? ((-0.5 * x + 2.5) * x - 4) * x + 2 : 0;
}

/** The source pixels that make up the pixel at `index`. Widening the filter by the scale avoids moiré. */
function tapsOf(index: number, scale: number, sourceLength: number) {
  const centre = (index + 0.5) * scale;
  const first = Math.max(0, Math.floor(centre - FILTER_RADIUS * scale));
  const end = Math.min(sourceLength, Math.ceil(centre + FILTER_RADIUS * scale));
  const weights = new Float32Array(end - first).map((_, tap) =>
    catmullRom((first + tap + 0.5 - centre) / scale),
  );
  return { first, weights, total: weights.reduce((sum, weight) => sum + weight) };
}

/** Shrinks each row to `length` and makes it a column, so that doing it twice shrinks both ways. */
function shrinkAndTranspose({ width, height, rgba }: Bitmap, length: number): Bitmap {
  const result = new Uint8ClampedArray(length * height * 4).fill(0xff);
  for (let x = 0; x < length; x++) {
    const { first, weights, total } = tapsOf(x, width / length, width);
    for (let y = 0; y < height; y++) {
      for (let channel = 0; channel < 3; channel++) {
        const start = (y * width + first) * 4 + channel;
        let sum = 0;
        for (let tap = 0; tap < weights.length; tap++)
          sum += (weights[tap] ?? 0) * (rgba[start + tap * 4] ?? 0);
        result[(x * height + y) * 4 + channel] = sum / total;
      }
    }
  }
  return { width: height, height: length, rgba: new Uint8Array(result.buffer) };
}

export function shrink(image: Bitmap, { width, height }: Size): Bitmap {
  return shrinkAndTranspose(shrinkAndTranspose(image, width), height);
}
