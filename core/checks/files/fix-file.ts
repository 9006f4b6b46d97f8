import type { Finding } from '../finding';
import { fixAll } from '../fix-all';
import { InputError } from '../../base/errors';
import { INPUT_LIMITS } from '../../facts/limits';
import { applyEdits } from '../../markup/edits';
import { decodeBytes, encodeText, isUtf16, type DecodedText, type TextFormat } from '../../markup/encoding';
import { foreignEncodingOf } from '../../markup/foreign-encoding';

type Check = (text: string) => readonly Finding[];

/** While a file is being fixed, a private-use character stands in for each byte that did not decode. */
const FIRST_STAND_IN = 0xf700;
const STAND_IN = /([\uf780-\uf7ff])/g;
const LINE_END = /\r\n?|\n/g;

/** Applies every certain fix. Lines that a fix adds end like the others. */
export function fixText(text: string, check: Check): string {
  // No text has a NUL: this is binary, or UTF-32 or UTF-16 read as something else.
  if (text.includes('\0')) return text;
  const fixed = fixAll(text, check);
  const [lineEnd, ...others] = new Set(text.match(LINE_END));
  return lineEnd && others.length === 0 ? fixed.replace(LINE_END, lineEnd) : fixed;
}

/**
 * Keeps the encoding, the byte order mark and bytes that do not decode. Undefined when nothing changes. Refuses a file
 * that has something to fix, but that could not be written back with the rest of its bytes as they are.
 */
export function fixBytes(bytes: Uint8Array, check: Check): Uint8Array | undefined {
  const decoded = decodeBytes(bytes);
  const { text, invalid } = decoded;
  const obstacle = obstacleToWriting(decoded, bytes);
  if (invalid.length > 0 && !obstacle) return fixAroundInvalidBytes(decoded, check);
  const fixed = fixText(text, check);
  if (fixed === text) return undefined;
  if (obstacle) throw new InputError(obstacle);
  return encodeText(fixed, decoded);
}

function obstacleToWriting(decoded: DecodedText, bytes: Uint8Array): string | undefined {
  const { text, invalid, encoding } = decoded;
  const foreign = isUtf16(encoding) ? undefined : foreignEncodingOf(text);
  if (foreign)
    return `Its encoding is ${foreign}, which cannot be written back safely. Save it as UTF-8 first.`;
  const comesBack = isUtf16(encoding)
    ? invalid.length === 0 && encodeText(text, decoded).every((byte, index) => byte === bytes[index])
    : invalid.length === 0 || (invalid.length <= INPUT_LIMITS.markupItems && standInsOf(text) === '');
  return comesBack ? undefined : 'Some of its bytes are not valid text, and would be lost. Mend those first.';
}

function fixAroundInvalidBytes(
  { text, invalid, ...format }: DecodedText,
  check: Check,
): Uint8Array | undefined {
  const masked = applyEdits(
    text,
    invalid.map(({ offset, byte }) => ({
      start: offset,
      end: offset + 1,
      text: String.fromCharCode(FIRST_STAND_IN + byte),
    })),
  );
  // Declaring UTF-8 would be untrue of the bytes that stay.
  const fixed = fixText(masked, (current) =>
    check(current).filter((found) => found.rule !== 'bad-encoding' && keepsStandIns(found, current)),
  );
  return fixed === masked ? undefined : encodeWithStandIns(fixed, format);
}

function standInsOf(text: string): string {
  return text.match(STAND_IN)?.join('') ?? '';
}

function keepsStandIns({ fixes: [best] }: Finding, text: string): boolean {
  return (best?.edits ?? []).every(
    (edit) => standInsOf(edit.text) === standInsOf(text.slice(edit.start, edit.end)),
  );
}

function encodeWithStandIns(text: string, { encoding, bom }: TextFormat): Uint8Array {
  const pieces = text
    .split(STAND_IN)
    .map((piece, index) =>
      index % 2 === 1
        ? [piece.charCodeAt(0) - FIRST_STAND_IN]
        : [...encodeText(piece, { encoding, bom: bom && index === 0 })],
    );
  return Uint8Array.from(pieces.flat());
}
