import { skipName, skipSpaceBack } from '../characters';
import type { Fix } from '../document';
import { certainIf, fixOf, guess, insertion, replacement } from '../edits';
import { holdsOnly, type Element, type Span } from '../tree';
import type { Context } from './context';
import { hasOptionalEndTag, isEndedBy, isHtmlElement } from './html-habits';

const HEAD_CONTENT = new Set(['title', 'meta', 'link', 'base', 'style', 'script', 'softkey']);

/** For what only looks like a tag, as `<Enter>` or an e-mail address does. */
export function showingAsText({ text }: Context, { start, end }: Span): Fix {
  const closing = text[end - 1] === '>' ? [replacement(end - 1, end, '&gt;')] : [];
  return guess(fixOf('Show it as text', replacement(start, start + 1, '&lt;'), ...closing));
}

/** For an element that the tree has ended. `isEnclosed` says that an end tag further out comes in this file. */
export function reportUnclosed(context: Context, element: Element, isEnclosed: boolean): void {
  const name = context.excerpt(element.nameSpan);
  const place = skipSpaceBack(context.text, likelyEnd(context, element));
  const closing = fixOf(`Add </${name}>`, insertion(place, `</${context.slice(element.nameSpan)}>`));
  const fix = context.pairing(certainIf(isEnclosed && hasImpliedEnd(context, element), closing));
  const asText = showingAsText(context, element.startTag);
  const message = `<${name}> is never closed, and XML closes nothing by itself. Add </${name}>`;
  const mayBeWord = fix.isGuess && element.attributes.every(({ valueSpan }) => !valueSpan);
  if (mayBeWord && !isHtmlElement(element.name)) {
    const cure = `, or write &lt;${name}&gt; to show it as text.`;
    context.report('unclosed-element', element.startTag, message + cure, asText, fix);
  } else {
    const isFrame = ['html', 'head', 'body'].includes(element.name);
    context.report(
      'unclosed-element',
      element.startTag,
      `${message}.`,
      fix,
      mayBeWord && !isFrame ? asText : undefined,
    );
  }
}

/** For `<br>` and its like. Without attributes, `<Link>` or `<Input>` is as likely a word. */
export function reportUnclosedEmpty(context: Context, element: Element): void {
  const name = context.excerpt(element.nameSpan);
  const isTag = ['br', 'hr'].includes(element.name) || element.attributes.some(({ valueSpan }) => valueSpan);
  context.report(
    'unclosed-element',
    element.startTag,
    `In XML even <${name}> must be closed. End the tag with "/>".`,
    certainIf(isTag, fixOf(`Change to <${name}/>`, insertion(element.startTag.end - 1, '/'))),
    isTag ? undefined : showingAsText(context, element.startTag),
  );
}

function hasImpliedEnd({ text }: Context, element: Element): boolean {
  if (element.name !== 'head') return hasOptionalEndTag(element.name);
  // The phone draws nothing of what a head holds.
  const endsAtBody = text.slice(element.end, element.end + '<body'.length).toLowerCase() === '<body';
  return endsAtBody && holdsOnly(text, element, ({ name }) => HEAD_CONTENT.has(name));
}

/** A link or a style that runs into a new line or block was hardly meant to cover that too. */
function likelyEnd({ text }: Context, { name, startTag, end }: Element): number {
  if (!['a', 'b', 'u', 'i', 'em', 'strong', 'span', 'font'].includes(name)) return end;
  const next = text.indexOf('<', startTag.end);
  if (next < 0 || next >= end || skipSpaceBack(text, next) === startTag.end) return end;
  const following = text.slice(next + 1, skipName(text, next + 1)).toLowerCase();
  return following === 'br' || isEndedBy('p', following) ? next : end;
}
