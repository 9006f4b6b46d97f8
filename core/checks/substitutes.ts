import { UNSUPPORTED_ELEMENTS } from '../facts/elements';
import type { Fix } from '../markup/document';
import { fixOf } from '../markup/edits';
import { escapeXml } from '../markup/escape';
import { attributeValue, type Element } from '../markup/tree';
import { guess, replacing } from './finding';
import { renameElement } from './spelling';

function centringByTable({ startTag, endTag, attributes }: Element): Fix | undefined {
  if (!endTag || attributes.length > 0) return undefined;
  return fixOf(
    'Centre with a table',
    { ...startTag, text: '<table width="100%"><tbody><tr><td align="center">' },
    { ...endTag, text: '</td></tr></tbody></table>' },
  );
}

/** Only for a button that is nothing but its caption, since an input has no room for more. */
function buttonAsInput(button: Element): Fix | undefined {
  const [caption, ...rest] = button.children;
  const type = attributeValue(button, 'type') ?? 'submit';
  const isPlain = rest.length === 0 && button.attributes.every(({ name }) => name === 'type');
  if (caption?.kind !== 'text' || !button.endTag || !isPlain || !['submit', 'reset'].includes(type))
    return undefined;
  const input = `<input type="${type}" value="${escapeXml(caption.value.trim())}"/>`;
  return replacing(`Change to <input type="${type}"/>`, button, input);
}

const REWRITES: ReadonlyMap<string, (element: Element) => Fix | undefined> = new Map([
  ['center', centringByTable],
  ['button', buttonAsInput],
]);

/** Ways to say with supported markup what an unsupported element says. */
export function substitutesFor(element: Element): Fix[] {
  const name = UNSUPPORTED_ELEMENTS.get(element.name)?.substitute;
  if (name) return [renameElement(element, name)];
  const rewrite = REWRITES.get(element.name)?.(element);
  return rewrite ? [guess(rewrite)] : [];
}
