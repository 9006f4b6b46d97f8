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
const FIRST_RESTART = 0xd0;
const END_OF_IMAGE = 0xd9;
const SCAN = 0xda;
const FRAME_BYTES = 5;
const ADOBE_TRANSFORM = 11;

interface JpegHeader extends Size {
  readonly coding: 'baseline' | 'progressive' | 'not baseline';
}

interface Segment {
  readonly marker: number;
  readonly data: Uint8Array;
  /** With its marker and length, and for a scan with the pixels that follow. */
  readonly whole: Uint8Array;
}

/** Padding between the segments is passed over, as libjpeg does. */
export function* jpegSegments(bytes: Uint8Array): Generator<Segment> {
  const view = viewOf(bytes);
  for (let at = nextMarker(bytes, 2); at + 4 <= bytes.length && bytes[at + 1] !== END_OF_IMAGE;) {
    const marker = view.getUint8(at + 1);
    const end = at + 2 + view.getUint16(at + 2);
    const next = nextMarker(bytes, end);
    yield {
      marker,
      data: bytes.subarray(at + 4, end),
      whole: bytes.subarray(at, marker === SCAN ? next : end),
    };
    at = next;
  }
}

/** A 0xff that is followed by 0, by another, or by a restart code starts no segment. */
function nextMarker(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(MARKER, from); at >= 0; at = bytes.indexOf(MARKER, at + 1)) {
    const code = bytes[at + 1] ?? 0;
    if (code !== 0 && code !== MARKER && (code & 0xf8) !== FIRST_RESTART) return at;
  }
  return bytes.length;
}

function isFrame({ marker, data }: Segment): boolean {
  return (marker & 0xf0) === BASELINE_FRAME && !NOT_FRAMES.includes(marker) && data.length >= FRAME_BYTES;
}

/** Whether its three components are red, green and blue, and not the usual YCbCr. These are libjpeg's rules. */
function isRgb(segments: readonly Segment[]): boolean {
  const named = (marker: number, name: string): Uint8Array | undefined =>
    segments.find(
      (segment) =>
        segment.marker === marker && String.fromCharCode(...segment.data.subarray(0, name.length)) === name,
    )?.data;
  const frame = segments.find(isFrame)?.data;
  if (frame?.[FRAME_BYTES] !== 3 || named(0xe0, 'JFIF')) return false;
  const adobe = named(0xee, 'Adobe');
  return adobe
    ? adobe[ADOBE_TRANSFORM] === 0
    : String.fromCharCode(...[6, 9, 12].map((at) => frame[at] ?? 0)) === 'RGB';
}

/** A file that is cut short stays so. */
function withoutPadding(bytes: Uint8Array, segments: readonly Segment[]): Uint8Array {
  const last = segments.at(-1)?.whole;
  const rest = last ? last.byteOffset + last.length - bytes.byteOffset : 2;
  const parts = [
    bytes.subarray(0, 2),
    ...segments.map(({ whole }) => whole),
    bytes.subarray(nextMarker(bytes, rest)),
  ];
  const joined = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Throws an `InputError` if the header is unusable. */
export function readJpegHeader(bytes: Uint8Array): JpegHeader {
  for (const segment of jpegSegments(bytes)) {
    if (!isFrame(segment)) continue;
    const { marker, data } = segment;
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
    const segments = [...jpegSegments(bytes)];
    const colours = isRgb(segments) && { colorTransform: false };
    const options = { useTArray: true, formatAsRGBA: true, maxResolutionInMP, ...colours } as const;
    const { width, height, data } = jpegJs.decode(withoutPadding(bytes, segments), options);
    return { width, height, rgba: data };
  } catch (error) {
    throw new InputError(`The JPEG is damaged: ${messageOf(error)}.`, { cause: error });
  }
}
