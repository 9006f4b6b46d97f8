import { hasForbidden, type CharacterCounts } from '../census';
import { codePointLabel, findForbidden, LETTERS_OUTSIDE_UTF_8 } from '../characters';
import type { Fix } from '../document';
import { certainIf, fixOf, replacement } from '../edits';
import { numericReference } from '../escape';
import { firstAfter, type Element } from '../tree';
import { span, type Context } from './context';

/** NUL, escape and shift codes belong to other encodings, and the rest of these may part two words. */
const MEANINGFUL_CODES = new Set([0x00, 0x0b, 0x0c, 0x0e, 0x0f, 0x1b, 0x1c, 0x1d, 0x1e, 0x1f]);

const LONGEST_REFERENCE = 32;

function meansNothing(character: string): boolean {
  const code = character.charCodeAt(0);
  return code < 0x20 && !MEANINGFUL_CODES.has(code);
}

export function checkCharacters(
  context: Context,
  census: CharacterCounts,
  elements: readonly Element[],
): void {
  const { text } = context;
  if (LETTERS_OUTSIDE_UTF_8.some((letter) => census.unusual.has(letter.charCodeAt(0))))
    context.inDoubt = true;
  if (!hasForbidden(census)) return;
  const tags = elements.map(({ startTag }) => startTag);
  for (let start = findForbidden(text, 0); start < text.length;) {
    let end = start + 1;
    let next = findForbidden(text, end);
    while (next === end && end < text.length) next = findForbidden(text, ++end);
    const code = codePointLabel(text.charAt(start));
    const isInTag = (tags[firstAfter(tags, start)]?.start ?? Infinity) < start;
    const endsReference = /&#?\w*$/.test(text.slice(Math.max(0, start - LONGEST_REFERENCE), start));
    const isNoise = !isInTag && !endsReference && text.slice(start, end).split('').every(meansNothing);
    const fix = certainIf(isNoise, fixOf(`Remove ${code}`, replacement(start, end, '')));
    context.report(
      'invalid-character',
      span(start, end),
      `XML forbids the invisible character ${code}. Remove it.`,
      fix,
    );
    start = next;
  }
}

/** All invalid bytes have one cause, so they are one problem, shown at the first. */
export function checkBytes(context: Context): void {
  const { encoding, invalid, decodedText } = context.source;
  const [first] = invalid;
  if (!first) return;
  context.countItems(invalid.length);
  const where = span(first.offset, first.offset + 1);
  const character = String.fromCodePoint(decodedText.codePointAt(first.offset) ?? 0);
  const others = invalid.length > 1 ? ` (and ${String(invalid.length - 1)} more)` : '';
  if (encoding === 'utf-8') {
    const message = notUtf8Message('page', first.byte, character, others);
    context.report('bad-encoding', where, message, useReferences(context));
  } else if (encoding === 'us-ascii') {
    context.report(
      'bad-encoding',
      where,
      'The page declares US-ASCII, which lacks this character. Save it as UTF-8 and declare that.',
    );
  } else {
    context.report(
      'bad-encoding',
      where,
      'The page ends in the middle of a UTF-16 character. Save it again, as UTF-8.',
    );
  }
}

export function notUtf8Message(
  file: 'page' | 'template',
  byte: number,
  character: string,
  others = '',
): string {
  const cause = `Byte ${byte.toString(16).toUpperCase()}${others} is not UTF-8. The ${file} was probably saved as Windows-1252, where it is "${character}".`;
  return `${cause} Save it as UTF-8, or write ${numericReference(character)}.`;
}

/** References mean nothing in a CDATA section, and the offsets hold only while the text lines up with its bytes. */
function useReferences({ text, source: { invalid, decodedText } }: Context): Fix | undefined {
  const linesUp = invalid.every(
    ({ offset }) => text[offset] === decodedText[offset] || text[offset] === '\ufffd',
  );
  if (!linesUp || text.includes('<![CDATA[')) return undefined;
  const edits = invalid.map(({ offset }) =>
    replacement(offset, offset + 1, numericReference(decodedText.charAt(offset))),
  );
  return { title: 'Write the Windows-1252 characters as references', edits, isGuess: true };
}
