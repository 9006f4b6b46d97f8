import type { MarkupDocument } from '../markup/document';
import { parseBytes, parseMarkup } from '../markup/parse';

export interface PageDocument {
  readonly kind: 'page';
  /** What the offsets of findings refer to. */
  readonly text: string;
  readonly markup: MarkupDocument;
}

/** A parsed file of one of the kinds that people write for phones. */
export type PhoneDocument = PageDocument;
export type DocumentKind = PhoneDocument['kind'];

/** Text from an editor, or bytes from a disk or a server, which may also be badly encoded. */
type Content = string | Uint8Array;

function readPage(content: Content): PageDocument {
  const markup = typeof content === 'string' ? parseMarkup(content) : parseBytes(content);
  return { kind: 'page', text: markup.text, markup };
}

const READERS: Readonly<Record<DocumentKind, (content: Content) => PhoneDocument>> = { page: readPage };

export function readDocument(content: Content, kind: DocumentKind = 'page'): PhoneDocument {
  return READERS[kind](content);
}
