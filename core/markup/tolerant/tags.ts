import {
  GREATER_THAN,
  LESS_THAN,
  SLASH,
  skipName,
  skipPattern,
  skipSpace,
  skipSpaceBack,
  startsName,
} from '../characters';
import { certainIf, fixOf, insertion, replacement } from '../edits';
import type { Attribute, Span } from '../tree';
import { readAttribute } from './attributes';
import { showingAsText } from './closing';
import { span, type Context } from './context';
import { isHtmlElement } from './html-habits';
import { lowerCaseAt } from './names';
import type { DraftElement, EndTag } from './tokens';

const NONE: readonly never[] = [];
const FEW_ATTRIBUTES = 8;
const JUNK = /[^\s<>/]*/y;
/** The last character before the next tag, or before the end of the text. */
const BEFORE_TAG = /.\s*(?:<[a-z/]|$)/iy;

/** Reads from a `<` that is followed by a name. */
export function readStartTag(context: Context, start: number): DraftElement {
  const { text } = context;
  const nameEnd = skipName(text, start + 1);
  const name = lowerCaseAt(text, start + 1, nameEnd);
  context.countItems();
  const firstAmbiguous = context.ambiguous.length;
  const firstProblem = context.problems.length;
  let attributes: Attribute[] | undefined;
  let junk: Span | undefined;
  let done = nameEnd;
  let offset = skipSpace(text, done);
  for (; !endsTag(text, offset); offset = skipSpace(text, done)) {
    if (startsName(text, offset) && (offset > done || text[skipName(text, offset)] === '=')) {
      if (offset === done && !junk) reportMissingSpace(context, offset);
      context.countItems();
      const attribute = readAttribute(context, offset, name);
      // An empty list would make room for many at its first push, and most tags have only one.
      if (attributes) attributes.push(attribute);
      else attributes = [attribute];
      done = attribute.end;
    } else {
      done = skipPattern(text, offset + 1, JUNK);
      junk ??= span(offset, done);
    }
  }

  const selfClosing = text.charCodeAt(offset) === SLASH;
  const isClosed = selfClosing || text.charCodeAt(offset) === GREATER_THAN;
  const end = isClosed ? offset + (selfClosing ? 2 : 1) : done;
  const element: DraftElement = {
    kind: 'element',
    name,
    start,
    end,
    nameSpan: span(start + 1, nameEnd),
    startTag: span(start, end),
    endTag: undefined,
    oddEndName: undefined,
    selfClosing,
    attributes: attributes ?? NONE,
    children: NONE,
    parent: undefined,
  };
  if (context.ambiguous.length > firstAmbiguous) context.ambiguous.push(element.startTag);
  if (!isClosed) return reportUnterminated(context, element, firstProblem, junk !== undefined);
  if (junk) reportJunk(context, element, junk, firstProblem);
  else if (attributes && mayRepeatName(attributes))
    reportDuplicates(context, attributes, context.problems.length === firstProblem);
  return element;
}

function endsTag(text: string, offset: number): boolean {
  if (offset >= text.length) return true;
  const code = text.charCodeAt(offset);
  return (
    code === GREATER_THAN ||
    code === LESS_THAN ||
    (code === SLASH && text.charCodeAt(offset + 1) === GREATER_THAN)
  );
}

function reportMissingSpace(context: Context, offset: number): void {
  const where = span(offset, skipName(context.text, offset));
  const message = `Attributes need white space between them. Put a space before ${context.excerpt(where)}.`;
  context.report('syntax', where, message, fixOf('Add a space', insertion(offset, ' ')));
}

/** What follows a half-typed tag is often page text, so complaints about its "attributes" are withdrawn. */
function reportUnterminated(
  context: Context,
  element: DraftElement,
  firstProblem: number,
  hasJunk: boolean,
): DraftElement {
  const withdrawn = context.problems.splice(firstProblem);
  const lacksSlashOnly = context.text.endsWith('/', element.end);
  const isClear = withdrawn.length === 0 && (!hasJunk || lacksSlashOnly);
  const message = `The tag <${context.excerpt(element.nameSpan)} is never finished. End it with ">", or write &lt; for a plain "<".`;
  // Without an attribute or a slash it may be a comparison, as in "x<y".
  const isTag = isHtmlElement(element.name) && element.end > element.nameSpan.end;
  const fix = isClear ? certainIf(isTag, fixOf('Add the >', insertion(element.end, '>'))) : undefined;
  // A browser reads on to the next ">", and so takes the next piece of markup for a part of this tag.
  if (!isClear || !isTag)
    context.ambiguous.push(span(element.start, skipSpace(context.text, element.end) + 1));
  const asText = isClear && isTag ? undefined : showingAsText(context, element.startTag);
  context.report('unterminated', span(element.start, element.nameSpan.end), message, fix, asText);
  context.halfTyped.add(element);
  return element;
}

function reportJunk(context: Context, element: DraftElement, junk: Span, firstProblem: number): void {
  const { text } = context;
  context.halfTyped.add(element);
  const close = element.end - 1;
  if (context.slice(junk) === '/' && skipSpace(text, junk.end) === close) {
    const fix = fixOf('Remove the space', replacement(junk.end, close, ''));
    context.report(
      'syntax',
      span(junk.start, element.end),
      'Nothing may stand between "/" and ">". Write "/>".',
      fix,
    );
    return;
  }
  context.problems.length = firstProblem;
  const cure = 'Write attributes as name="value", with &quot; for a quote inside a value.';
  const asText =
    isHtmlElement(element.name) && junk.start > element.nameSpan.end
      ? undefined
      : showingAsText(context, element.startTag);
  context.report(
    'syntax',
    junk,
    `${context.excerpt(junk)} cannot stand here in a tag. ${cure}`,
    undefined,
    asText,
  );
}

/** Most tags have few attributes, which can be compared without a table of names. */
function mayRepeatName(attributes: readonly Attribute[]): boolean {
  if (attributes.length > FEW_ATTRIBUTES)
    return new Set(attributes.map(({ name }) => name)).size < attributes.length;
  for (let later = 1; later < attributes.length; later++) {
    for (let earlier = 0; earlier < later; earlier++)
      if (attributes[earlier]?.name === attributes[later]?.name) return true;
  }
  return false;
}

function reportDuplicates(context: Context, attributes: readonly Attribute[], isTagSound: boolean): void {
  const values = new Map<string, string>();
  for (const { nameSpan, value, start, end } of attributes) {
    const spelling = context.slice(nameSpan);
    const first = values.get(spelling);
    if (first === undefined) {
      values.set(spelling, value);
      continue;
    }
    const fix = fixOf(
      'Remove the repeated attribute',
      replacement(skipSpaceBack(context.text, start), end, ''),
    );
    const message = `This tag already has the attribute ${context.excerpt(nameSpan)}. Keep only one.`;
    context.report('duplicate-attribute', nameSpan, message, first === value && isTagSound ? fix : undefined);
  }
}

/** Reads from `</`. */
export function readEndTag(context: Context, start: number): EndTag {
  const { text } = context;
  const nameEnd = skipName(text, start + 2);
  const close = skipSpace(text, nameEnd);
  if (text.charCodeAt(close) !== GREATER_THAN || !startsName(text, start + 2))
    return readBrokenEndTag(context, start);
  return { kind: 'end-tag', start, end: close + 1, nameSpan: span(start + 2, nameEnd) };
}

function readBrokenEndTag(context: Context, start: number): EndTag {
  const { text } = context;
  const nameStart = skipSpace(text, start + 2);
  const likelyEnd = context.likelyEnd(start + 2);
  const isClosed = text[likelyEnd - 1] === '>';
  const hasName = startsName(text, nameStart) && (isClosed || nameStart === start + 2);
  const nameSpan = hasName ? span(nameStart, skipName(text, nameStart)) : span(start + 2, start + 2);
  const tag: EndTag = { kind: 'end-tag', start, end: isClosed ? likelyEnd : nameSpan.end, nameSpan };
  const written = `</${context.excerpt(nameSpan)}>`;
  context.halfTyped.add(tag);
  if (!hasName) {
    context.report('unterminated', tag, 'This end tag has no name. Name the element that it closes.');
  } else if (isClosed) {
    const holdsNothing = /^[\s/]*$/.test(text.slice(nameSpan.end, likelyEnd - 1));
    const fix = holdsNothing
      ? fixOf(`Write ${written}`, replacement(start, likelyEnd, `</${context.slice(nameSpan)}>`))
      : undefined;
    context.report('syntax', tag, `An end tag holds only its name. Write ${written}.`, fix);
  } else {
    // Whatever follows, other than a tag, may be a slip for the ">".
    const isTag =
      isHtmlElement(context.slice(nameSpan).toLowerCase()) &&
      skipPattern(text, tag.end - 1, BEFORE_TAG) >= tag.end;
    if (!isTag) context.ambiguous.push(span(start, tag.end + 1));
    context.report(
      'unterminated',
      tag,
      `This end tag is never finished. Write ${written}.`,
      certainIf(isTag, fixOf('Add the >', insertion(tag.end, '>'))),
    );
  }
  return tag;
}
