import { InputError } from '../../base/errors';
import type { Target } from '../../facts/target';
import type { Bitmap } from './bitmap';
import { decodeBmp } from './bmp';
import { decodeJpeg, readJpegHeader } from './jpeg';
import { imageFormat } from './sniff';

function refusal(reason: string): InputError {
  return new InputError(`${reason}. Use an uncompressed BMP.`);
}

/** Rejects with an `InputError` that says why this phone would not show the image. */
export async function decodePhoneImage(bytes: Uint8Array, { model, firmware }: Target): Promise<Bitmap> {
  if (bytes.length === 0) throw new InputError('The image file is empty.');
  const format = imageFormat(bytes);
  if (format === undefined) throw refusal('The file is not in a known image format');
  if (format === 'bmp') return decodeBmp(bytes);
  if (format !== 'jpeg')
    throw refusal(`The image is a ${format.toUpperCase()}, which these phones never support`);
  if (!model.jpeg) throw refusal(`The image is a JPEG, which the ${model.name} is not known to support`);
  if (!firmware.jpeg) throw refusal(`The image is a JPEG, which firmware ${firmware.id} does not support`);
  const { coding } = readJpegHeader(bytes);
  if (coding !== 'baseline') throw refusal(`The JPEG is ${coding}, which the phone is unlikely to show`);
  return decodeJpeg(bytes);
}
