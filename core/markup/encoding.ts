import { InputError } from '../base/errors';
import { INPUT_LIMITS } from '../facts/limits';

/** The encodings that expat knows. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'iso-8859-1' | 'us-ascii';

export interface TextFormat {
  readonly encoding: Encoding;
  readonly bom: boolean;
}

export interface InvalidByte {
  /** Where it stands in the decoded text. */
  readonly offset: number;
  readonly byte: number;
  /** The input ends before the character that this byte begins. */
  readonly truncated: boolean;
}

export interface DecodedText extends TextFormat {
  /** Without the byte order mark. Each invalid byte is read as Windows-1252, so that nothing is lost. */
  readonly text: string;
  readonly invalid: readonly InvalidByte[];
}

const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const DECLARATION =
  /^<\?xml version ?= ?(["'])[\w.-]*\1 encoding ?= ?(["'])(?<name>[\w-]+)\2(?: standalone ?= ?(["'])(?:yes|no)\4)? ?\?>/;
const DECLARATION_BYTES = 1024;
const UNITS_PER_CALL = 8192;

/** Decodes as expat does: by the byte order mark and the XML declaration, else as UTF-8. */
export function decodeBytes(bytes: Uint8Array): DecodedText {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return decodeUtf16(bytes.subarray(2), 'utf-16le', true);
  if (first === 0xfe && second === 0xff) return decodeUtf16(bytes.subarray(2), 'utf-16be', true);
  if (first === 0 && second !== undefined) return decodeUtf16(bytes, 'utf-16be', false);
  if (second === 0) return decodeUtf16(bytes, 'utf-16le', false);

  const bom = first === 0xef && second === 0xbb && third === 0xbf;
  const body = bytes.subarray(bom ? 3 : 0);
  const encoding = declaredEncoding(fromCodeUnits(body.subarray(0, DECLARATION_BYTES)));
  if (encoding === 'iso-8859-1') return { text: fromCodeUnits(body), encoding, bom, invalid: [] };
  if (encoding === 'utf-8') {
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(body);
    if (!text.includes('\ufffd')) return { text, encoding, bom, invalid: [] };
  }
  return decodeDamaged(body, { encoding, bom });
}

/** The encoding of a text with single-byte markup, going by its XML declaration. */
export function declaredEncoding(text: string): Encoding {
  const head = text.slice(0, DECLARATION_BYTES);
  if (!head.includes('<?')) return 'utf-8';
  const name = DECLARATION.exec(head.replace(/[ \t\r\n]+/g, ' '))?.groups?.name?.toLowerCase();
  return name === 'iso-8859-1' || name === 'us-ascii' ? name : 'utf-8';
}

/** The inverse of `decodeBytes`. Refuses a character that the encoding cannot hold. */
export function encodeText(text: string, { encoding, bom }: TextFormat): Uint8Array {
  const marked = bom ? `\ufeff${text}` : text;
  if (isUtf16(encoding)) return encodeUtf16(marked, encoding === 'utf-16le');
  if (encoding === 'utf-8') return new TextEncoder().encode(marked);

  const [unfit] = (encoding === 'us-ascii' ? /\P{ASCII}/u : /[\u0100-\u{10ffff}]/u).exec(text) ?? [];
  if (unfit) throw new InputError(`"${unfit}" cannot be written in ${encoding.toUpperCase()}. Use UTF-8.`);
  return latin1Bytes(bom ? `\xef\xbb\xbf${text}` : text);
}

/** A byte for each character, of a text that has none above U+00FF. */
export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function isUtf16(encoding: Encoding): boolean {
  return encoding === 'utf-16le' || encoding === 'utf-16be';
}

/** How many bytes expat takes for the UTF-8 character that this byte begins, or 0 if it begins none. */
export function utf8Length(byte: number): number {
  if (byte < 0x80) return 1;
  if (byte < 0xc0 || byte > 0xf4) return 0;
  if (byte < 0xe0) return 2;
  return byte < 0xf0 ? 3 : 4;
}

function fromCodeUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let start = 0; start < units.length; start += UNITS_PER_CALL) {
    text += String.fromCharCode(...units.subarray(start, start + UNITS_PER_CALL));
  }
  return text;
}

function decodeDamaged(bytes: Uint8Array, format: TextFormat): DecodedText {
  const invalid: InvalidByte[] = [];
  const units = new Uint16Array(bytes.length);
  let offset = 0;
  for (let index = 0; index < bytes.length;) {
    const byte = bytes[index] ?? 0;
    const length = byte < 0x80 || format.encoding === 'utf-8' ? utf8Length(byte) : 0;
    const codePoint = length === 1 ? byte : utf8CodePoint(bytes, index, length);
    // A page with more invalid bytes than this is refused anyway.
    if (codePoint === undefined && invalid.length <= INPUT_LIMITS.markupItems)
      invalid.push({ offset, byte, truncated: index + length > bytes.length });
    const character =
      codePoint === undefined
        ? (WINDOWS_1252_FROM_0X80[byte - 0x80] ?? String.fromCharCode(byte))
        : String.fromCodePoint(codePoint);
    for (let unit = 0; unit < character.length; unit++) units[offset++] = character.charCodeAt(unit);
    index += codePoint === undefined ? 1 : length;
  }
  return { ...format, text: fromCodeUnits(units.subarray(0, offset)), invalid };
}

const LEAST_CODE_POINT_BY_LENGTH = [Infinity, 0, 0x80, 0x800, 0x10000];

function utf8CodePoint(bytes: Uint8Array, start: number, length: number): number | undefined {
  let codePoint = (bytes[start] ?? 0) & (0x7f >> length);
  for (let index = start + 1; index < start + length; index++) {
    const byte = bytes[index] ?? 0;
    if (byte >> 6 !== 0b10) return undefined;
    codePoint = (codePoint << 6) | (byte & 0x3f);
  }
  const isOverlong = codePoint < (LEAST_CODE_POINT_BY_LENGTH[length] ?? Infinity);
  const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
  return isOverlong || isSurrogate || codePoint > 0x10ffff ? undefined : codePoint;
}

function decodeUtf16(bytes: Uint8Array, encoding: Encoding, bom: boolean): DecodedText {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const units = new Uint16Array(bytes.length >> 1);
  let inPair = false;
  for (let index = 0; index < units.length; index++) {
    const unit = view.getUint16(2 * index, encoding === 'utf-16le');
    // Expat takes whatever follows a high surrogate for the low one.
    units[index] = inPair ? 0xdc00 | (unit & 0x3ff) : unit;
    inPair = !inPair && unit >= 0xd800 && unit < 0xdc00;
  }
  const text = fromCodeUnits(inPair ? units.subarray(0, -1) : units);
  if (!inPair && bytes.length % 2 === 0) return { text, encoding, bom, invalid: [] };
  const invalid = [{ offset: text.length, byte: view.getUint8(2 * text.length), truncated: inPair }];
  return { text: `${text}\ufffd`, encoding, bom, invalid };
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++)
    view.setUint16(2 * index, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}

/** The size of the text in UTF-8. */
export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}
