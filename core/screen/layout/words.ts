import type { Span, Text } from '../../markup/tree';

export const WORD = /[^ \t\r\n]+/g;
const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/**
 * Where each word of a text node is written. References change the length of a word, but hardly ever the
 * number of words; when they do, every word gets the whole node.
 */
export function wordSpans(node: Text, documentText: string): Span[] {
  const start = node.start + (node.cdata ? CDATA_START.length : 0);
  const written = documentText.slice(start, node.end - (node.cdata ? CDATA_END.length : 0));
  const spans = Array.from(written.matchAll(WORD), ({ index, 0: word }) => ({
    start: start + index,
    end: start + index + word.length,
  }));
  const words = wordsOf(node.value);
  return spans.length === words.length ? spans : words.map(() => node);
}
