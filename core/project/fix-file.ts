import type { Finding } from '../checks/finding';
import { fixAll } from '../checks/fix-all';
import { InputError } from '../errors';
import { applyEdits } from '../markup/edits';
import { decodeBytes, encodeText, isUtf16, type TextFormat } from '../markup/encoding';

type Check = (text: string) => readonly Finding[];

/** While a file is being fixed, a private-use character stands in for each byte that did not decode. */
const FIRST_STAND_IN = 0xf700;
const STAND_IN = /([\uf780-\uf7ff])/g;
const LINE_END = /\r\n?|\n/g;

/** Applies every certain fix. Lines that a fix adds end like the others. */
export function fixText(text: string, check: Check): string {
  const fixed = fixAll(text, check);
  const [lineEnd, ...others] = new Set(text.match(LINE_END));
  return lineEnd && others.length === 0 ? fixed.replace(LINE_END, lineEnd) : fixed;
}

/** Keeps the encoding, the byte order mark and bytes that do not decode. Undefined when nothing changes. */
export function fixBytes(bytes: Uint8Array, check: Check): Uint8Array | undefined {
  const { text, invalid, ...format } = decodeBytes(bytes);
  if (invalid.length === 0) {
    const fixed = fixText(text, check);
    return fixed === text ? undefined : encodeText(fixed, format);
  }
  if (isUtf16(format.encoding) || standInsOf(text) !== '')
    throw new InputError('Some of its bytes are not valid text, and would be lost. Mend those first.');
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
