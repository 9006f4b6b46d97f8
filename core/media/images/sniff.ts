export type ImageFormat = 'bmp' | 'jpeg' | 'png' | 'gif' | 'webp';

const SIGNATURES: readonly (readonly [ImageFormat, RegExp])[] = [
  ['bmp', /^BM/],
  ['jpeg', /^\xff\xd8\xff/],
  ['png', /^\x89PNG\r\n/],
  ['gif', /^GIF8[79]a/],
  ['webp', /^RIFF.{4}WEBP/s],
];

/** Goes by the first bytes, since file names and content types are often wrong. */
export function imageFormat(bytes: Uint8Array): ImageFormat | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}
