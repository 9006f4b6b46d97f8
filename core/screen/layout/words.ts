import { isSpace, isSpelled } from '../../markup/characters';
import type { Span, Text } from '../../markup/tree';

const WORD = /[^ \t\r\n]+/g;
const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** Calls back for each word between two offsets. A list of them would be as large as the text's layout. */
export function forEachWord(
  text: string,
  from: number,
  to: number,
  visit: (start: number, end: number) => void,
): void {
  for (let start = from; start < to; start++) {
    let end = start;
    while (end < to && !isSpace(text.charCodeAt(end))) end++;
    if (end > start) visit(start, end);
    start = end;
  }
}

/**
 * Where each word of a text node is written. References change the length of a word, but hardly ever the
 * number of words; when they do, every word gets the whole node.
 */
export function wordSpans(node: Text, documentText: string): Span[] {
  const { value, cdata } = node;
  const from = node.start + (cdata ? CDATA_START.length : 0);
  const spans: Span[] = [];
  forEachWord(documentText, from, node.end - (cdata ? CDATA_END.length : 0), (start, end) =>
    spans.push({ start, end }),
  );
  if (isSpelled(documentText, from, node.end, value)) return spans;
  let words = 0;
  forEachWord(value, 0, value.length, () => words++);
  return spans.length === words ? spans : new Array<Span>(words).fill(node);
}
