import type { CheckContext } from '../checks/context';
import { sourceOf } from '../checks/spelling';
import { apiFirmware } from '../checks/targets';
import { ELEMENTS, type ElementFact } from '../facts/elements';
import type { MarkupDocument } from '../markup/document';
import type { Element } from '../markup/tree';
import { openElements, type TagCursor } from './cursor';
import { elementFact, ENVELOPE } from './envelope';
import type { Suggestion } from './suggestion';

const INTERACTIVE = ['a', 'form', 'input', 'softkey'];
const TEXT_ONLY = ['title', 'url'];
const NEED_XML_API = ['softkey', 'PolycomIPPhone'];
const NEVER_NESTED = ['a', 'form'];

export function suggestTags(markup: MarkupDocument, cursor: TagCursor, context: CheckContext): Suggestion[] {
  const open = openElements(markup, cursor.tagStart);
  const isRenaming = isInWrittenTag(markup, cursor);
  const tags = allowedElements(open, context).map(([name, { doc, empty, attributes }]): Suggestion => {
    const suggestion = { ...cursor.span, kind: 'element', label: name, doc, text: name } as const;
    if (isRenaming || !empty) return suggestion;
    return attributes.size > 0
      ? { ...suggestion, text: `${name} `, after: '/>', continues: true }
      : { ...suggestion, text: `${name}/>` };
  });
  const closing = isRenaming ? undefined : elementToClose(open);
  if (!closing) return tags;
  return [...tags, { ...cursor.span, kind: 'element', label: `/${closing.name}`, text: `/${closing.name}>` }];
}

/** Whether the rest of the tag is there already, so that only its name is to change. */
export function isInWrittenTag({ text }: MarkupDocument, { span }: TagCursor): boolean {
  return /^(?:\s+[\w:.-]+\s*=|\s*\/?>)/.test(text.slice(span.end));
}

/** What can stand inside the `open` elements, innermost first, and works on every target. */
export function allowedElements(open: readonly Element[], context: CheckContext): [string, ElementFact][] {
  return [...ELEMENTS, ...ENVELOPE].filter(
    ([name, fact]) => fitsIn(open, name, fact) && worksIn(context, name),
  );
}

export function suggestEndTag(markup: MarkupDocument, cursor: TagCursor): Suggestion[] {
  const [element] = openElements(markup, cursor.tagStart);
  if (!element) return [];
  const name = sourceOf(markup, element.nameSpan);
  const bracket = /^\s*>/.test(markup.text.slice(cursor.span.end)) ? '' : '>';
  return [{ ...cursor.span, kind: 'element', label: `/${name}`, text: name + bracket }];
}

function elementToClose([innermost]: readonly Element[]): Element | undefined {
  return innermost?.endTag ? undefined : innermost;
}

function fitsIn(open: readonly Element[], name: string, { parents }: ElementFact): boolean {
  const [parent] = open;
  if (!parent) return parents?.length === 0;
  if (TEXT_ONLY.includes(parent.name)) return false;
  if (parent.name === 'data' && name === 'html') return true;
  if (parents) return parents.includes(parent.name);
  if (NEVER_NESTED.includes(name) && open.some((element) => element.name === name)) return false;
  return !elementFact(parent.name)?.structural;
}

function worksIn(context: CheckContext, name: string): boolean {
  if (context.idle && INTERACTIVE.includes(name)) return false;
  return !NEED_XML_API.includes(name) || apiFirmware(context).length > 0;
}
