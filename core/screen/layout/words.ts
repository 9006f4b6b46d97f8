import { isSpace, isSpelled } from '../../markup/characters';
import type { Span, Text } from '../../markup/tree';

const WORD = /[^ \t\r\n]+/g;
const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The spans of the words between two offsets. */
export function findWords(text: string, from = 0, to = text.length): Span[] {
  const spans: Span[] = [];
  for (let start = from; start < to; start++) {
    let end = start;
    while (end < to && !isSpace(text.charCodeAt(end))) end++;
    if (end > start) spans.push({ start, end });
    start = end;
  }
  return spans;
}

/**
 * Where each word of a text node is written. References change the length of a word, but hardly ever the
 * number of words; when they do, every word gets the whole node.
 */
export function wordSpans(node: Text, documentText: string): Span[] {
  const start = node.start + (node.cdata ? CDATA_START.length : 0);
  const spans = findWords(documentText, start, node.end - (node.cdata ? CDATA_END.length : 0));
  if (isSpelled(documentText, start, node.end, node.value)) return spans;
  const words = findWords(node.value);
  return spans.length === words.length ? spans : words.map(() => node);
}
