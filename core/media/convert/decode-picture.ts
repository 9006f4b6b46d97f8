import { InputError, messageOf } from '../../base/errors';
import type { Bitmap } from '../images/bitmap';
import { decodeJpeg } from '../images/jpeg';
import { imageFormat, type ImageFormat } from '../images/sniff';
import { decodeAnyBmp } from './decode-bmp';
import { upright } from './orientation';

async function decodeAs(bytes: Uint8Array, format: ImageFormat | undefined): Promise<Bitmap> {
  switch (format) {
    case 'bmp':
      return decodeAnyBmp(bytes, decodeAs);
    case 'png':
      return (await import('./decode-png')).decodePng(bytes);
    case 'gif':
      return (await import('./decode-gif')).decodeGif(bytes);
    case 'jpeg':
      return upright(await decodeJpeg(bytes), bytes);
    default:
      throw new InputError('The file is not a PNG, JPEG, GIF or BMP. Save it as one of those first.');
  }
}

function layOverWhite({ rgba }: Bitmap): void {
  for (let at = 0; at < rgba.length; at += 4) {
    const alpha = rgba[at + 3] ?? 0;
    if (alpha === 0xff) continue;
    for (let channel = at; channel < at + 3; channel++) {
      rgba[channel] = 0xff - Math.round(((0xff - (rgba[channel] ?? 0)) * alpha) / 0xff);
    }
    rgba[at + 3] = 0xff;
  }
}

/** The picture as a viewer shows it on white. Rejects with an `InputError`. */
export async function decodePicture(bytes: Uint8Array): Promise<Bitmap> {
  const format = imageFormat(bytes);
  const picture = await decodeAs(bytes, format).catch((error: unknown) => {
    if (error instanceof InputError || !format) throw error;
    throw new InputError(`The ${format.toUpperCase()} is damaged: ${messageOf(error)}`, { cause: error });
  });
  layOverWhite(picture);
  return picture;
}
