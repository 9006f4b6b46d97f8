/** Pixels and sound. The hosts import only what is listed here. */

export type { Sound } from './audio/sound';
export { changedRows, type Rows } from './changed-rows';
export { bmpName } from './convert/bmp-name';
export { convertPicture, type Conversion, type ConvertedPicture } from './convert/convert';
export { decodePicture } from './convert/decode-picture';
export { differenceOf } from './difference';
export { FrameBuffer } from './frame-buffer';
export type { Bitmap } from './images/bitmap';
export { imageFormat } from './images/sniff';
export { encodePng } from './png';
