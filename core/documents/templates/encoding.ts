import type { MarkupProblem } from '../../markup/document';
import { decodeBytes } from '../../markup/encoding';
import { notUtf8Message } from '../../markup/tolerant/bad-characters';
import { firstOverlap } from './code';
import type { Template } from './template';

/** The page may declare the encoding of its bytes, or the server may convert them. */
const NAMES_ENCODING = /iso-8859|pageEncoding|codepage|iconv|mb_output_handler/i;

/** The first byte outside the code that is not UTF-8, which most servers pass on to the phone as it is. */
export function misencoding(template: Template, bytes: Uint8Array): MarkupProblem | undefined {
  const { text, invalid, encoding } = decodeBytes(bytes);
  if (invalid.length === 0 || encoding !== 'utf-8' || NAMES_ENCODING.test(text)) return undefined;
  // A part of a page, or an include at its top, leaves the declaration to another file.
  const root = template.masked.search(/<html[\s>]/i);
  if (root < 0 || firstOverlap(template.includes, { start: 0, end: root })) return undefined;
  const first = invalid.find(
    ({ offset }) => !firstOverlap(template.code, { start: offset, end: offset + 1 }),
  );
  // An editor shows an invalid byte in its own way, and its text may have changed since it was saved.
  const shape = (whole: string): string =>
    whole.slice(0, (first?.offset ?? 0) + 1).replace(/\P{ASCII}/gu, '\ufffd');
  if (!first || shape(template.text) !== shape(text)) return undefined;
  const message = notUtf8Message('template', first.byte, text.charAt(first.offset));
  return { kind: 'bad-encoding', start: first.offset, end: first.offset + 1, message };
}
