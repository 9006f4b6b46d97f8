import { InputError } from '../../base/errors';
import type { Size } from '../../facts/displays';
import { INPUT_LIMITS } from '../../facts/limits';

export interface Bitmap extends Size {
  /** Four bytes per pixel, top row first. The phones have no transparency, so whatever they draw has alpha 255. */
  readonly rgba: Uint8Array;
}

/** Call this on the size that a header declares, before anything is allocated for it. */
export function checkImageSize({ width, height }: Size): void {
  const size = `The image is ${width}x${height} pixels`;
  if (width < 1 || height < 1) throw new InputError(`${size}, so there is nothing to show.`);
  if (width * height > INPUT_LIMITS.imagePixels) {
    throw new InputError(`${size}, over the limit of ${INPUT_LIMITS.imagePixels / 1e6} megapixels.`);
  }
}
