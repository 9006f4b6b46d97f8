import { readDocument } from '../../../core/documents/read-document';

/** The document and the offset of a text with `|` at the cursor. */
export const at = (marked, kind?) =>
  [readDocument(marked.replace('|', ''), kind), marked.indexOf('|')] as const;

/** The text after an insertion, with `|` at the new cursor. */
export function inserted(marked, { start, end, text, after = '' }) {
  const source = marked.replace('|', '');
  return `${source.slice(0, start)}${text}|${after}${source.slice(end)}`;
}
