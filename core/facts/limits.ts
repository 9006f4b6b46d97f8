/** Our own limits on input. Anything over them is refused at once, with a message. */
export const INPUT_LIMITS = {
  documentBytes: 8 * 1024 * 1024,
  nesting: 512,
  /** Start tags, attributes and mistakes together. Each takes far more memory than its text. */
  markupItems: 500_000,
  /** The emulator draws no more of a page's source, which is ten times what a phone holds by default. */
  laidOutCharacters: 2 * 1024 * 1024,
  imagePixels: 16_000_000,
  requestBodyBytes: 1024 * 1024,
  /** Of a URI list or a scenario, or errors in a project file. More findings would help nobody. */
  wrongLines: 1000,
} as const;

/** Limits of the phones that no firmware or parameter changes. */
export const PHONE_LIMITS = {
  softKeyIndex: 8,
  softKeyLabel: 9,
  getQueryLength: 100,
  urlLength: 255,
  pushQueue: 10,
  redirects: 5,
  fetchTimeoutMs: 30_000,
} as const;
