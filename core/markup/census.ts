import { isXmlCharacter, skipPattern } from './characters';

/** What one reading of a text tells about its characters, so that the parser and the rules need not each read it. */
export interface CharacterCounts {
  /** The size of the text in UTF-8. */
  readonly bytes: number;
  /** The code points other than those of plain ASCII text. A reference counts as the characters that spell it. */
  readonly unusual: ReadonlySet<number>;
}

const USUAL_RUN = /[\t\n\r -\x7f]*/y;

export function takeCensus(text: string): CharacterCounts {
  const unusual = new Set<number>();
  let bytes = text.length;
  let offset = skipPattern(text, 0, USUAL_RUN);
  while (offset < text.length) {
    const codePoint = text.codePointAt(offset) ?? 0;
    unusual.add(codePoint);
    if (codePoint > 0x7f) bytes += codePoint < 0x800 ? 1 : 2;
    // A surrogate pair is two code units and four bytes.
    offset = skipPattern(text, offset + (codePoint > 0xffff ? 2 : 1), USUAL_RUN);
  }
  return { bytes, unusual };
}

export function hasForbidden({ unusual }: CharacterCounts): boolean {
  return ![...unusual].every(isXmlCharacter);
}
