import { encode } from 'fast-png';
import { InputError } from '../base/errors';
import { checkImageSize, type Bitmap } from './images/bitmap';

/** Each pixel becomes a square of `scale` by `scale`. */
export function encodePng(frame: Bitmap, scale = 1): Uint8Array {
  if (!Number.isInteger(scale) || scale < 1) {
    throw new InputError(`The scale must be a whole number from 1, not ${scale}.`);
  }
  const [width, height] = [frame.width * scale, frame.height * scale];
  checkImageSize({ width, height });
  // The copy is aligned for 32-bit access, which a view into a larger buffer may not be.
  const source = new Uint32Array(Uint8Array.from(frame.rgba).buffer);
  const scaled = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(y / scale) * frame.width;
    for (let x = 0; x < width; x++) scaled[y * width + x] = source[row + Math.floor(x / scale)] ?? 0;
  }
  return encode({ width, height, data: new Uint8Array(scaled.buffer) });
}
