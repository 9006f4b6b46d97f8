import { INPUT_LIMITS } from '../../facts/limits';
import { isXmlCharacter, referencedCodePoint, skipName, skipPattern, startsName } from '../characters';
import { fixOf, replacement } from '../edits';
import { XML_ENTITIES } from '../entities';
import type { Span } from '../tree';
import { reportRawAmpersand, reportUnknownEntity } from './ampersands';
import { span, type Context } from './context';

const NUMBER = /#(?:\d+|[xX][\da-fA-F]+)/y;
const REFERENCE_OR_TAG = /&([^&;\s]+);|<[^<>]*>/g;

/** The text of a stretch of content or of the value of `attribute`, with its references decoded and checked. */
export function decodeReferences(context: Context, start: number, end: number, attribute?: string): string {
  const { text } = context;
  if (context.ampersand.from(start) >= end) return text.slice(start, end);
  let value = '';
  let done = start;
  for (let at = context.ampersand.from(start); at < end; at = context.ampersand.from(done)) {
    const bodyEnd = startsName(text, at + 1) ? skipName(text, at + 1) : skipPattern(text, at + 1, NUMBER);
    value += text.slice(done, at);
    if (bodyEnd > at + 1 && bodyEnd < end && text[bodyEnd] === ';') {
      done = bodyEnd + 1;
      value += decodeReference(context, span(at, done), attribute);
    } else {
      done = at + 1;
      value += '&';
      reportRawAmpersand(context, span(at, Math.min(bodyEnd, end)), attribute);
    }
  }
  return value + text.slice(done, end);
}

function decodeReference(context: Context, where: Span, attribute: string | undefined): string {
  const name = context.text.slice(where.start + 1, where.end - 1);
  if (name.startsWith('#')) return decodeNumber(context, where);
  const predefined = XML_ENTITIES.get(name);
  if (predefined) return predefined;
  if (context.entities.declared.has(name)) return expandDeclared(context, name, 0);
  return reportUnknownEntity(context, where, attribute);
}

function decodeNumber(context: Context, where: Span): string {
  const reference = context.slice(where);
  const codePoint = referencedCodePoint(reference.toLowerCase());
  if (!isXmlCharacter(codePoint)) {
    const message = `${context.excerpt(where)} stands for a character that XML forbids. Remove it, or correct the number.`;
    context.report('invalid-character', where, message);
    return '';
  }
  if (reference[2] === 'X') {
    const fix = fixOf('Write the x in lower case', replacement(where.start + 2, where.start + 3, 'x'));
    context.report(
      'syntax',
      where,
      'A hexadecimal reference begins with &#x. Write the x in lower case.',
      fix,
    );
  }
  return String.fromCodePoint(codePoint);
}

/** The text of a declared entity, without any tags in it. The strict pass finds what is wrong with one. */
function expandDeclared(context: Context, name: string, depth: number): string {
  const entity = context.entities.declared.get(name);
  if (entity?.kind !== 'internal' || !context.expandsEntities) return '';
  context.expanded += entity.text.length;
  if (depth >= INPUT_LIMITS.nesting || context.expanded > INPUT_LIMITS.documentBytes) {
    context.expandsEntities = false;
    return '';
  }
  return entity.text.replace(REFERENCE_OR_TAG, (match, inner: string | undefined) => {
    if (inner === undefined) return '';
    if (!inner.startsWith('#')) return XML_ENTITIES.get(inner) ?? expandDeclared(context, inner, depth + 1);
    const codePoint = referencedCodePoint(match);
    return isXmlCharacter(codePoint) ? String.fromCodePoint(codePoint) : '';
  });
}
