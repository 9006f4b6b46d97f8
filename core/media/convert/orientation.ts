import type { Bitmap } from '../images/bitmap';
import { viewOf } from '../images/bytes';
import { jpegSegments } from '../images/jpeg';

const EXIF_MARKER = 0xe1;
const EXIF_PREFIX = 'Exif\0\0';
const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;

type Orientation = readonly [transposed: boolean, mirrored: boolean, flipped: boolean];

/** By EXIF orientation: how to find the stored pixel for one that is shown. */
const TURNS: Readonly<Record<number, Orientation>> = {
  2: [false, true, false],
  3: [false, true, true],
  4: [false, false, true],
  5: [true, false, false],
  6: [true, false, true],
  7: [true, true, true],
  8: [true, true, false],
};

function orientationIn(tiff: DataView): number | undefined {
  if (tiff.byteLength < 8) return undefined;
  const little = tiff.getUint8(0) === 'I'.charCodeAt(0);
  const directory = tiff.getUint32(4, little);
  if (directory + 2 > tiff.byteLength) return undefined;
  const end = Math.min(tiff.byteLength, directory + 2 + tiff.getUint16(directory, little) * ENTRY_BYTES);
  for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    if (tiff.getUint16(at, little) === ORIENTATION_TAG) return tiff.getUint16(at + 8, little);
  }
  return undefined;
}

function turnOf(jpeg: Uint8Array): Orientation | undefined {
  for (const { marker, data } of jpegSegments(jpeg)) {
    if (marker === EXIF_MARKER && String.fromCharCode(...data.subarray(0, 6)) === EXIF_PREFIX) {
      return TURNS[orientationIn(viewOf(data.subarray(6))) ?? 1];
    }
  }
  return undefined;
}

/** Cameras store a photo as the sensor saw it, with a note on how they were held. */
export function upright(stored: Bitmap, jpeg: Uint8Array): Bitmap {
  const turn = turnOf(jpeg);
  if (!turn) return stored;
  const [transposed, mirrored, flipped] = turn;
  const [width, height] = transposed ? [stored.height, stored.width] : [stored.width, stored.height];
  const rgba = new Uint8Array(stored.rgba.length);
  const [source, result] = [viewOf(stored.rgba), viewOf(rgba)];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const column = transposed ? y : x;
      const row = transposed ? x : y;
      const from =
        (flipped ? stored.height - 1 - row : row) * stored.width +
        (mirrored ? stored.width - 1 - column : column);
      result.setUint32((y * width + x) * 4, source.getUint32(from * 4));
    }
  }
  return { width, height, rgba };
}
