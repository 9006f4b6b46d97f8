import { isXmlCharacter } from './characters';

/** What one reading of a text tells about its characters, so that the parser and the rules need not each read it. */
export interface CharacterCounts {
  /** The size of the text in UTF-8. */
  readonly bytes: number;
  /** The code points other than those of plain ASCII text. A reference counts as the characters that spell it. */
  readonly unusual: ReadonlySet<number>;
}

const UNUSUAL = /[^\t\n\r -\x7f]/g;

export function takeCensus(text: string): CharacterCounts {
  const unusual = new Set<number>();
  let bytes = text.length;
  UNUSUAL.lastIndex = 0;
  while (UNUSUAL.test(text)) {
    const codePoint = text.codePointAt(UNUSUAL.lastIndex - 1) ?? 0;
    unusual.add(codePoint);
    if (codePoint > 0x7f) bytes += codePoint < 0x800 ? 1 : 2;
    // A surrogate pair is two code units and four bytes.
    if (codePoint > 0xffff) UNUSUAL.lastIndex++;
  }
  return { bytes, unusual };
}

export function hasForbidden({ unusual }: CharacterCounts): boolean {
  return ![...unusual].every(isXmlCharacter);
}
