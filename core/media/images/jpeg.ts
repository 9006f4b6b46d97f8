import { InputError, messageOf } from '../../base/errors';
import type { Size } from '../../facts/displays';
import { INPUT_LIMITS } from '../../facts/limits';
import { checkImageSize, type Bitmap } from './bitmap';
import { viewOf } from './bytes';

const MARKER = 0xff;
const BASELINE_FRAME = 0xc0;
const PROGRESSIVE_FRAME = 0xc2;
/** These share the range of the frame markers, but introduce tables and extensions. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];
const FRAME_BYTES = 5;

interface JpegHeader extends Size {
  readonly coding: 'baseline' | 'progressive' | 'not baseline';
}

/** The segments before the first pixels. */
export function* jpegSegments(bytes: Uint8Array): Generator<{ marker: number; data: Uint8Array }> {
  const view = viewOf(bytes);
  for (let at = 2; at + 4 <= bytes.length && bytes[at] === MARKER;) {
    const marker = view.getUint8(at + 1);
    const end = at + (marker === MARKER ? 1 : 2 + view.getUint16(at + 2));
    if (marker !== MARKER) yield { marker, data: bytes.subarray(at + 4, end) };
    at = end;
  }
}

/** Throws an `InputError` if the header is unusable. */
export function readJpegHeader(bytes: Uint8Array): JpegHeader {
  for (const { marker, data } of jpegSegments(bytes)) {
    if ((marker & 0xf0) !== BASELINE_FRAME || NOT_FRAMES.includes(marker) || data.length < FRAME_BYTES)
      continue;
    const size = { height: viewOf(data).getUint16(1), width: viewOf(data).getUint16(3) };
    checkImageSize(size);
    if (marker === BASELINE_FRAME) return { ...size, coding: 'baseline' };
    return { ...size, coding: marker === PROGRESSIVE_FRAME ? 'progressive' : 'not baseline' };
  }
  throw new InputError('The JPEG is damaged: it has no frame header.');
}

export async function decodeJpeg(bytes: Uint8Array): Promise<Bitmap> {
  readJpegHeader(bytes);
  const { default: jpegJs } = await import('jpeg-js');
  try {
    const maxResolutionInMP = INPUT_LIMITS.imagePixels / 1e6;
    const options = { useTArray: true, formatAsRGBA: true, maxResolutionInMP } as const;
    const { width, height, data } = jpegJs.decode(bytes, options);
    return { width, height, rgba: data };
  } catch (error) {
    throw new InputError(`The JPEG is damaged: ${messageOf(error)}.`, { cause: error });
  }
}
