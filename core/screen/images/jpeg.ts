import { InputError, messageOf } from '../../errors';
import type { Size } from '../../facts/displays';
import { checkImageSize, type Bitmap } from './bitmap';
import { viewOf } from './bytes';

const MARKER = 0xff;
const BASELINE_FRAME = 0xc0;
const PROGRESSIVE_FRAME = 0xc2;
/** These share the range of the frame markers, but introduce tables and extensions. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];
const FRAME_HEADER_BYTES = 9;

interface Frame extends Size {
  readonly marker: number;
}

function findFrame(view: DataView): Frame {
  let at = 2;
  while (at + FRAME_HEADER_BYTES <= view.byteLength && view.getUint8(at) === MARKER) {
    const marker = view.getUint8(at + 1);
    if ((marker & 0xf0) === BASELINE_FRAME && !NOT_FRAMES.includes(marker)) {
      return { marker, height: view.getUint16(at + 5), width: view.getUint16(at + 7) };
    }
    at += marker === MARKER ? 1 : 2 + view.getUint16(at + 2);
  }
  throw new InputError('The JPEG is damaged: it has no frame header.');
}

export async function decodeBaselineJpeg(bytes: Uint8Array): Promise<Bitmap> {
  const frame = findFrame(viewOf(bytes));
  checkImageSize(frame);
  if (frame.marker !== BASELINE_FRAME) {
    const kind = frame.marker === PROGRESSIVE_FRAME ? 'progressive' : 'not baseline';
    throw new InputError(
      `The JPEG is ${kind}, which the phone is unlikely to show. Use an uncompressed BMP.`,
    );
  }
  const { default: jpegJs } = await import('jpeg-js');
  try {
    const { width, height, data } = jpegJs.decode(bytes, { useTArray: true, formatAsRGBA: true });
    return { width, height, rgba: data };
  } catch (error) {
    throw new InputError(`The JPEG is damaged: ${messageOf(error)}.`, { cause: error });
  }
}
