import { InputError } from '../../base/errors';
import type { Size } from '../../facts/displays';
import type { Target } from '../../facts/target';
import { pictureArea } from '../../facts/picture-area';
import type { Element } from '../../markup/tree';
import { readBmpHeader, requirePixels } from '../../media/images/bmp-header';
import { readJpegHeader } from '../../media/images/jpeg';
import { imageFormat } from '../../media/images/sniff';
import { lengthOf } from '../../screen/layout/attributes';
import { listOf } from '../../base/wording';
import type { CheckContext } from '../context';

interface ImageProblem {
  readonly rule: 'unsupported-image' | 'rle-image' | 'damaged-image' | 'jpeg-image' | 'image-too-wide';
  readonly message: string;
}

/** An image has a size when a phone may draw it. */
export interface ImageVerdict {
  readonly problem?: ImageProblem;
  readonly size?: Size;
}

const CURE = 'Convert it to an uncompressed BMP.';

function refused(rule: ImageProblem['rule'], cause: string): ImageVerdict {
  return { problem: { rule, message: `${cause}. ${CURE}` } };
}

const distinct = (names: string[]): string => listOf([...new Set(names)], 'and');

function judgeBmp(bytes: Uint8Array): ImageVerdict {
  const header = readBmpHeader(bytes);
  const { compression } = header;
  if (compression === 'none') {
    requirePixels(bytes, header);
    return { size: header };
  }
  const rule = compression.startsWith('RLE') ? 'rle-image' : 'unsupported-image';
  return refused(rule, `The BMP has ${compression} compression, which the phone does not support`);
}

function judgeJpeg(bytes: Uint8Array, targets: readonly Target[]): ImageVerdict {
  const header = readJpegHeader(bytes);
  const tooOld = distinct(targets.flatMap(({ firmware }) => (firmware.jpeg ? [] : firmware.id)));
  if (tooOld)
    return refused('unsupported-image', `The image is a JPEG, and firmware ${tooOld} shows only BMP`);
  const lacking = distinct(targets.flatMap(({ model }) => (model.jpeg ? [] : model.name)));
  if (lacking) return refused('jpeg-image', `The image is a JPEG, which the ${lacking} may not show`);
  if (header.coding !== 'baseline') {
    return refused('jpeg-image', `The JPEG is ${header.coding}, which the phone is unlikely to show`);
  }
  return { ...refused('jpeg-image', 'A JPEG probably works here, but only BMP is certain'), size: header };
}

/** Reads no more than the header, since it runs as the user types. */
export function judgeImage(bytes: Uint8Array, targets: readonly Target[]): ImageVerdict {
  const format = imageFormat(bytes);
  try {
    if (format === 'bmp') return judgeBmp(bytes);
    if (format === 'jpeg') return judgeJpeg(bytes, targets);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problem: { rule: 'damaged-image', message: `${error.message} Export the image again.` } };
  }
  if (format) {
    return refused(
      'unsupported-image',
      `The file holds a ${format.toUpperCase()}, which the phone cannot show`,
    );
  }
  const cause = bytes.length === 0 ? 'The file is empty' : 'The file does not hold a BMP';
  return { problem: { rule: 'unsupported-image', message: `${cause}. Use an uncompressed BMP.` } };
}

/** The size to which the phone scales the image. It does so only when both sides are given. */
export function scaledSize(element: Element): Size | 'relative' | undefined {
  const [width, height] = [lengthOf(element, 'width'), lengthOf(element, 'height')];
  if (!width || !height) return undefined;
  if (width.unit === '%') return 'relative';
  return {
    width: Math.floor(width.amount),
    height: height.unit === '%' ? Infinity : Math.floor(height.amount),
  };
}

export function widthProblem(element: Element, size: Size, context: CheckContext): ImageProblem | undefined {
  const scaled = scaledSize(element);
  if (scaled === 'relative') return undefined;
  const { width } = scaled ?? size;
  const roomOn = (target: Target): number => pictureArea(target, context.idle).width;
  const [narrowest] = context.targets.toSorted((a, b) => roomOn(a) - roomOn(b));
  if (!narrowest || width <= roomOn(narrowest)) return undefined;
  const area = `${context.idle ? 'idle window' : 'page'} of the ${narrowest.model.name}`;
  const cure = scaled ? 'Lower its width and height.' : 'Convert it to a size that fits.';
  return {
    rule: 'image-too-wide',
    message: `The image is ${width} pixels wide, and the ${area} cuts it off at ${roomOn(narrowest)}. ${cure}`,
  };
}
