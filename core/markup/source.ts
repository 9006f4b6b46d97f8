import { INPUT_LIMITS } from '../facts/limits';
import type { ParseOptions } from './document';
import { declaredEncoding, decodeBytes, type DecodedText, type Encoding, type InvalidByte } from './encoding';

/** A text, with what is known about the bytes that the phone would get. */
export interface Source {
  readonly text: string;
  /** 1 if the text itself still begins with a byte order mark, else 0. */
  readonly start: number;
  /** A byte order mark was taken off the text. */
  readonly bom: boolean;
  readonly encoding: Encoding | undefined;
  readonly invalid: readonly InvalidByte[];
  /** The text as it was decoded, which has the likely meaning of each invalid byte. */
  readonly decodedText: string;
  readonly fragment: boolean;
}

export function sourceOfBytes(decoded: DecodedText, { fragment = false }: ParseOptions): Source {
  return { ...decoded, start: 0, decodedText: decoded.text, fragment };
}

export function sourceOfText(text: string, options: ParseOptions): Source {
  const saved = options.savedBytes && decodeBytes(options.savedBytes);
  if (saved && isSameText(text, saved)) return { ...sourceOfBytes(saved, options), text };
  const start = text.startsWith('\ufeff') ? 1 : 0;
  const declared = declaredEncoding(text);
  const encoding = declared === 'utf-8' ? undefined : declared;
  const invalid = encoding === 'us-ascii' ? nonAsciiIn(text) : [];
  return {
    text,
    start,
    bom: false,
    encoding,
    invalid,
    decodedText: text,
    fragment: options.fragment ?? false,
  };
}

/** An editor shows an invalid byte in its own way, so only what leads up to the first one is compared. */
function isSameText(text: string, saved: DecodedText): boolean {
  const [first] = saved.invalid;
  if (!first) return text === saved.text;
  return text.startsWith(saved.text.slice(0, first.offset)) && text.charCodeAt(first.offset) >= 0x80;
}

function nonAsciiIn(text: string): InvalidByte[] {
  const invalid: InvalidByte[] = [];
  for (const { index } of text.matchAll(/\P{ASCII}/gu)) {
    // A page with more invalid bytes than this is refused anyway.
    if (invalid.push({ offset: index, byte: 0xff, truncated: false }) > INPUT_LIMITS.markupItems) break;
  }
  return invalid;
}
