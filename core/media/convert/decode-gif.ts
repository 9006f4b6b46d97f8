import omggif from 'omggif';
import { InputError } from '../../base/errors';
import { checkImageSize, type Bitmap } from '../images/bitmap';

const MOST_CODE_BITS = 12;

/** Reads codes of any length from a chain of blocks, the lowest bit first. Undefined at its end. */
function codeReader(blocks: Uint8Array): (bits: number) => number | undefined {
  let [at, leftInBlock, held, heldBits] = [0, 0, 0, 0];
  return (bits) => {
    for (; heldBits < bits; heldBits += 8, leftInBlock--) {
      leftInBlock ||= blocks[at++] ?? 0;
      if (leftInBlock === 0) return undefined;
      held |= (blocks[at++] ?? 0) << heldBits;
    }
    const code = held & ((1 << bits) - 1);
    held >>= bits;
    heldBits -= bits;
    return code;
  };
}

/** How many pixels the LZW data of a frame holds. Undefined when it uses a code before defining it. */
function countPixels(data: Uint8Array): number | undefined {
  const pixelBits = data[0] ?? 0;
  if (pixelBits < 1 || pixelBits > 8) return undefined;
  const clear = 1 << pixelBits;
  const read = codeReader(data.subarray(1));
  const lengths = new Uint16Array(1 << MOST_CODE_BITS).fill(1);
  let [pixels, previous, nextCode] = [0, 0, clear + 2];
  for (;;) {
    const code = read(Math.min(MOST_CODE_BITS, 32 - Math.clz32(nextCode)));
    if (code === undefined || code === clear + 1) return pixels;
    if (code === clear) {
      [previous, nextCode] = [0, clear + 2];
      continue;
    }
    if (previous > 0 && nextCode < lengths.length) lengths[nextCode++] = previous + 1;
    if (code >= nextCode) return undefined;
    previous = lengths[code] ?? 0;
    pixels += previous;
  }
}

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
  // On damaged data omggif can loop for ever, and otherwise only prints a warning to standard output.
  const data = bytes.subarray(frame.data_offset, frame.data_offset + frame.data_length);
  if (countPixels(data) !== frame.width * frame.height) {
    throw new InputError('The GIF is damaged: its pixels do not match its size.');
  }
  const rgba = new Uint8Array(width * height * 4);
  gif.decodeAndBlitFrameRGBA(0, rgba);
  return { width, height, rgba };
}
