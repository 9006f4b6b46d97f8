import type { CharacterCounts } from './census';
import type { Element, Node, Span } from './tree';

/** The first error as the phone's parser, expat, reports it. */
export interface XmlError {
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 0, in characters. */
  readonly column: number;
  readonly message: string;
  readonly offset: number;
}

/** The line that the phone shows in place of the page. */
export function formatXmlError({ line, column, message }: XmlError): string {
  return `XML Error (${String(line)},${String(column)}) ${message}`;
}

export type MarkupProblemKind =
  /** `<br>`, or any element whose end tag is missing. */
  | 'unclosed-element'
  /** An end tag that closes nothing, or differs from its start tag. */
  | 'stray-end-tag'
  /** A tag, comment, CDATA section or quoted value that never ends. */
  | 'unterminated'
  | 'raw-ampersand'
  | 'raw-less-than'
  /** A named entity that XML does not define. */
  | 'undefined-entity'
  /** The same under a doctype that names an external DTD: no error, but the entity is left out. */
  | 'dropped-entity'
  /** A character, or a reference to one, that XML forbids. */
  | 'invalid-character'
  | 'bad-encoding'
  | 'unquoted-attribute'
  | 'curly-quotes'
  | 'missing-attribute-value'
  | 'duplicate-attribute'
  | 'misplaced-declaration'
  /** No root element, a second one, or text outside it. */
  | 'root'
  /** Over one of `INPUT_LIMITS`. */
  | 'limit'
  | 'syntax';

export interface Edit extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** Whether the author must judge it, as with "did you mean". Fixing everything at once leaves it out. */
  readonly isGuess?: boolean;
}

export interface MarkupProblem extends Span {
  readonly kind: MarkupProblemKind;
  /** The cause and the cure. */
  readonly message: string;
  /** The likeliest cure. */
  readonly fix?: Fix;
  /** The cure if the text has its other meaning. It is always a guess. */
  readonly alternative?: Fix;
}

export interface MarkupDocument {
  readonly text: string;
  /** Empty for a text that is over a limit, and so was not read. */
  readonly census: CharacterCounts;
  readonly children: readonly Node[];
  /** Every element in source order, so that most passes need no recursion. */
  readonly elements: readonly Element[];
  /** Every mistake, each once, in source order. */
  readonly problems: readonly MarkupProblem[];
  /** Undefined when the phone would draw the document. */
  readonly verdict: XmlError | undefined;
}

export interface ParseOptions {
  /** Allows bare text and several top-level elements, as in the `Data` of a push. */
  readonly fragment?: boolean;
  /** The file behind an editor's text, so that mistakes in its encoding are found. Ignored if it is outdated. */
  readonly savedBytes?: Uint8Array;
}
