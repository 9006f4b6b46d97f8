import { isXmlCharacter, referencedCodePoint, skipPattern } from '../characters';
import { XML_ENTITIES } from '../entities';
import type { Text } from '../tree';

// A sound reference is one that XML itself defines. It needs no report and no doctype, so decoding it can wait.

const NAMED = /&(?:amp|lt|gt|quot|apos);/y;
const NUMERIC = /&#(?:\d+|x[\da-fA-F]+);/y;

export function startsSoundReference(text: string, ampersand: number): boolean {
  if (text[ampersand + 1] !== '#') return skipPattern(text, ampersand, NAMED) > ampersand;
  const end = skipPattern(text, ampersand, NUMERIC);
  return end > ampersand && isXmlCharacter(referencedCodePoint(text.slice(ampersand, end)));
}

/** A text whose references are all sound. */
export class SoundText implements Text {
  private decoded: string | undefined;

  constructor(
    readonly start: number,
    readonly end: number,
    private readonly source: string,
  ) {}

  get kind(): 'text' {
    return 'text';
  }

  get cdata(): boolean {
    return false;
  }

  get value(): string {
    return (this.decoded ??= decodeSoundReferences(this.source.slice(this.start, this.end)));
  }
}

function decodeSoundReferences(source: string): string {
  let value = '';
  let done = 0;
  for (let at = source.indexOf('&'); at >= 0; at = source.indexOf('&', done)) {
    const semicolon = source.indexOf(';', at);
    const character =
      source[at + 1] === '#'
        ? String.fromCodePoint(referencedCodePoint(source.slice(at, semicolon)))
        : XML_ENTITIES.get(source.slice(at + 1, semicolon));
    value += source.slice(done, at) + (character ?? '');
    done = semicolon + 1;
  }
  return value + source.slice(done);
}
