import omggif from 'omggif';
import { InputError } from '../errors';
import { checkImageSize, type Bitmap } from '../screen/images/bitmap';

/** The first frame, with its transparency. */
export function decodeGif(bytes: Uint8Array): Bitmap {
  const gif = new omggif.GifReader(bytes);
  const { width, height } = gif;
  checkImageSize({ width, height });
  if (gif.numFrames() === 0) throw new InputError('The GIF is damaged: it has no picture.');
  const frame = gif.frameInfo(0);
  if (frame.x + frame.width > width || frame.y + frame.height > height) {
    throw new InputError('The GIF is damaged: its picture is larger than its canvas.');
  }
  const rgba = new Uint8Array(width * height * 4);
  gif.decodeAndBlitFrameRGBA(0, rgba);
  return { width, height, rgba };
}
