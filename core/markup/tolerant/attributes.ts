import {
  APOSTROPHE,
  EQUALS,
  LESS_THAN,
  QUOTE,
  skipName,
  skipPattern,
  skipSpace,
  skipSpaceBack,
  startsName,
} from '../characters';
import { fixOf, insertion, replacement } from '../edits';
import type { Attribute, Span } from '../tree';
import { span, type Context } from './context';
import { isEmptyElement, isFlagAttribute, isHtmlElement } from './html-habits';
import { lowerCaseAt } from './names';
import { decodeReferences } from './references';
import { reportRawLessThan } from './text';

const CURLY_QUOTES = '“”„‘’';
const UNTIL_ANY_QUOTE = /[^“”‘’"<>\r\n]*/y;
const UNQUOTED = /(?:[^\s<>/]+|\/(?!>)){0,1000}/y;
const REST_OF_LINE = /[^<>\r\n]*/y;
const NEXT_ATTRIBUTE = /[\w.:-]+=["']/y;
const NEXT_WORD = /\s+([^\s<>="'/]+)(\s*=)?/y;
/** The first ">" may be a part of the value. */
const SECOND_TAG_END = /\/?>(?:[^\s<>]+|[^<>\r\n]*\/)>/y;
const PLAIN_TAG_END = />[^<>"'\r\n]*(?:<\/|[\r\n]|$)/y;
/** An address that does not end in the name of a file, so that a slash after it may be its own. */
const FOLDER_ADDRESS = /\/[^/.?]*$|\/\/[^/]*$/;

/** Reads the attribute whose name begins at the offset. */
export function readAttribute(context: Context, start: number, element: string): Attribute {
  const { text } = context;
  const nameEnd = skipName(text, start);
  const plain = plainAttribute(context, start, nameEnd);
  if (plain) return plain;
  const nameSpan = span(start, nameEnd);
  const equals = skipSpace(text, nameEnd);
  if (text.charCodeAt(equals) !== EQUALS) return bareAttribute(context, nameSpan);
  const opening = skipSpace(text, equals + 1);
  const quote = text.charCodeAt(opening);
  if (quote === QUOTE || quote === APOSTROPHE) return quotedAttribute(context, nameSpan, opening);
  if (opening < text.length && CURLY_QUOTES.includes(text.charAt(opening)))
    return curlyAttribute(context, nameSpan, opening);
  return unquotedAttribute(context, nameSpan, opening, element);
}

/** Nearly every attribute is `name="value"`, with nothing in the value that needs a closer look. */
function plainAttribute(context: Context, start: number, nameEnd: number): Attribute | undefined {
  const { text } = context;
  if (text.charCodeAt(nameEnd) !== EQUALS || text.charCodeAt(nameEnd + 1) !== QUOTE) return undefined;
  const valueStart = nameEnd + 2;
  for (let end = valueStart; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code < 0x20 || code === LESS_THAN) break;
    if (code !== QUOTE) continue;
    if (text.charCodeAt(end - 1) === EQUALS) break;
    const name = lowerCaseAt(text, start, nameEnd);
    const value = decodeReferences(context, valueStart, end, name);
    return {
      name,
      value,
      start,
      end: end + 1,
      nameSpan: span(start, nameEnd),
      valueSpan: span(valueStart, end),
    };
  }
  return undefined;
}

function attribute(context: Context, nameSpan: Span, valueSpan: Span | undefined, end: number): Attribute {
  const name = lowerCaseAt(context.text, nameSpan.start, nameSpan.end);
  const value = valueSpan ? valueOf(context, valueSpan, name) : '';
  return { name, value, start: nameSpan.start, end, nameSpan, valueSpan };
}

/** XML reads a tab or line end in a value as a space, unless it is written as a reference. */
function valueOf(context: Context, { start, end }: Span, name: string): string {
  const { text } = context;
  let value = '';
  let done = start;
  for (let offset = start; offset < end; offset++) {
    const code = text.charCodeAt(offset);
    if (code >= 0x20) continue;
    value += decodeReferences(context, done, offset, name) + (text.startsWith('\r\n', offset) ? '' : ' ');
    done = offset + 1;
  }
  return value + decodeReferences(context, done, end, name);
}

function quotedAttribute(context: Context, nameSpan: Span, opening: number): Attribute {
  const { text } = context;
  const start = opening + 1;
  const closing = text.indexOf(text.charAt(opening), start);
  if (closing < 0 || !closesValue(context, start, closing))
    return unclosedAttribute(context, nameSpan, opening, closing);
  for (let at = context.lessThan.from(start); at < closing; at = context.lessThan.from(at + 1))
    reportRawLessThan(context, at);
  return attribute(context, nameSpan, span(start, closing), closing + 1);
}

/** Whether a quote ends this value, or begins a later one because this value's own is missing. */
function closesValue(context: Context, start: number, quote: number): boolean {
  const { text } = context;
  const lessThan = context.lessThan.from(start);
  const followsEquals = text.charCodeAt(quote - 1) === EQUALS;
  if (lessThan > quote && !followsEquals) return true;
  const tagGoesOn = /[\s/>]/.test(text.charAt(quote + 1));
  if (lessThan > quote) return tagGoesOn || !/\s[\w:-]+=$/.test(text.slice(start, quote));
  return tagGoesOn && !followsEquals && skipPattern(text, start, REST_OF_LINE) === lessThan;
}

function unclosedAttribute(context: Context, nameSpan: Span, opening: number, nextQuote: number): Attribute {
  const { text } = context;
  const start = opening + 1;
  const rest = text.slice(start, nextQuote < 0 ? text.length : nextQuote);
  const line = rest.slice(0, skipPattern(rest, 0, REST_OF_LINE));
  const following = line.length === rest.length ? /\s[\w:-]+=$/ : /\/$/;
  const end = Math.max(start, skipSpaceBack(text, start + line.replace(following, '').length));
  const quote = text.charAt(opening);
  const last = end > start ? text.charAt(end - 1) : '';
  const isCurly = last !== '' && CURLY_QUOTES.includes(last);
  const hasWrongQuote = isCurly || ((last === '"' || last === "'") && line.indexOf(last) === end - 1 - start);
  const valueEnd = hasWrongQuote ? end - 1 : end;
  const message = `The value of ${context.excerpt(nameSpan)} is never closed. End it with a straight ${quote}.`;
  const fix = fixOf(`Close the value with ${quote}`, replacement(valueEnd, end, quote));
  const endsTag = skipPattern(text, end, PLAIN_TAG_END) > end;
  const endsPlainly = isCurly || (endsTag && /^[^\s"']+$/.test(text.slice(start, end)));
  // A later quote that begins no value may be the end of this one.
  if (!endsPlainly || (nextQuote >= 0 && text.charCodeAt(nextQuote - 1) !== EQUALS))
    context.ambiguous.push(span(opening, Math.max(end, nextQuote)));
  context.report(isCurly ? 'curly-quotes' : 'unterminated', span(opening, end), message, fix);
  return attribute(context, nameSpan, span(start, valueEnd), end);
}

function curlyAttribute(context: Context, nameSpan: Span, opening: number): Attribute {
  const { text } = context;
  let valueEnd = skipPattern(text, opening + 1, UNTIL_ANY_QUOTE);
  // A curly quote before a letter is an apostrophe, as in “Bob’s”.
  while (text[valueEnd] === '’' && startsName(text, valueEnd + 1))
    valueEnd = skipPattern(text, valueEnd + 1, UNTIL_ANY_QUOTE);
  const end =
    valueEnd < text.length && `"${CURLY_QUOTES}`.includes(text.charAt(valueEnd)) ? valueEnd + 1 : valueEnd;
  const fix = fixOf(
    'Use straight quotes',
    replacement(opening, opening + 1, '"'),
    replacement(valueEnd, end, '"'),
  );
  const message = 'These are curly quotes, as word processors write them. XML needs straight ones: ".';
  if (end === valueEnd || !endsValue(text, end)) context.ambiguous.push(span(opening, end));
  context.report('curly-quotes', span(opening, end), message, fix);
  return attribute(context, nameSpan, span(opening + 1, valueEnd), end);
}

/** Whether the end of the tag or another attribute follows, and not a word that may be more of the value. */
function endsValue(text: string, end: number): boolean {
  if (skipPattern(text, end, SECOND_TAG_END) > end) return false;
  NEXT_WORD.lastIndex = end;
  const [, word, equals] = NEXT_WORD.exec(text) ?? [];
  return word === undefined || equals !== undefined || isFlagAttribute(word);
}

/** Whether the next tag of that name is an end tag. */
function isClosedLater(text: string, offset: number, element: string): boolean {
  const tags = new RegExp(`<(/?)${element}[\\s/>]`, 'gi');
  tags.lastIndex = offset;
  return tags.exec(text)?.[1] === '/';
}

/** In `<a href=/app/>Home</a>` the last slash belongs to the value, and in `<img src=a.bmp/>` to the tag. */
function unquotedEnd(context: Context, start: number, element: string): number {
  const { text } = context;
  const end = skipPattern(text, start, UNQUOTED);
  if (!text.startsWith('/>', end)) return end;
  const holdsContent = isHtmlElement(element) && !isEmptyElement(element);
  if (holdsContent && isClosedLater(text, end, element)) return end + 1;
  if (holdsContent || FOLDER_ADDRESS.test(text.slice(start, end)))
    context.ambiguous.push(span(start, end + 1));
  return end;
}

function unquotedAttribute(context: Context, nameSpan: Span, start: number, element: string): Attribute {
  const { text } = context;
  const name = context.excerpt(nameSpan);
  const afterEquals = skipSpace(text, nameSpan.end) + 1;
  const end = unquotedEnd(context, start, element);
  if (end === start || (start > afterEquals && skipPattern(text, start, NEXT_ATTRIBUTE) > start)) {
    const fix = fixOf('Add an empty value', insertion(afterEquals, '""'));
    const message = `${name} has no value after its "=". Add one in quotes.`;
    context.report('missing-attribute-value', span(nameSpan.start, afterEquals), message, fix);
    return attribute(context, nameSpan, undefined, afterEquals);
  }
  const written = text.slice(start, end);
  const valueEnd = /["']$/.test(written) ? end - 1 : end;
  const quote = text.slice(start, valueEnd).includes('"') ? "'" : '"';
  const fix = fixOf('Put the value in quotes', insertion(start, quote), replacement(valueEnd, end, quote));
  const message = `XML needs quotes around every value. Write ${name}="${context.excerpt(span(start, valueEnd))}".`;
  const mayBeAttribute = start > afterEquals && (/^[\w.:-]+=/.test(written) || isFlagAttribute(written));
  if (valueEnd < end || mayBeAttribute || !endsValue(text, end)) context.ambiguous.push(span(start, end));
  const canQuote = !text.slice(start, valueEnd).includes(quote);
  context.report('unquoted-attribute', span(start, end), message, canQuote ? fix : undefined);
  return attribute(context, nameSpan, span(start, valueEnd), end);
}

function bareAttribute(context: Context, nameSpan: Span): Attribute {
  const name = context.excerpt(nameSpan);
  const next = context.text.charCodeAt(nameSpan.end);
  if (next === QUOTE || next === APOSTROPHE) {
    const closing = context.text.indexOf(context.text.charAt(nameSpan.end), nameSpan.end + 1);
    if (closing >= 0 && closing < context.lessThan.from(nameSpan.end)) {
      const fix = fixOf('Add the =', insertion(nameSpan.end, '='));
      context.report('syntax', nameSpan, `The "=" between ${name} and its value is missing. Add it.`, fix);
      return attribute(context, nameSpan, span(nameSpan.end + 1, closing), closing + 1);
    }
  }
  const value = `="${context.slice(nameSpan).toLowerCase()}"`;
  const message = `In XML every attribute needs a value. Write ${name}="${name.toLowerCase()}".`;
  context.report(
    'missing-attribute-value',
    nameSpan,
    message,
    fixOf('Add the value', insertion(nameSpan.end, value)),
  );
  if (!isFlagAttribute(name)) context.ambiguous.push(nameSpan);
  return attribute(context, nameSpan, undefined, nameSpan.end);
}
