/** Pixels and sound. The hosts import only what is listed here. */

export type { Sound } from './audio/sound';
export { changedRows, type Rows } from './changed-rows';
export { bmpName } from './convert/bmp-name';
export { convertPicture, type Conversion, type ConvertedPicture } from './convert/convert';
export { FrameBuffer } from './frame-buffer';
export { encodePng } from './png';
