import type { CheckContext } from '../checks/context';
import { sourceOf } from '../checks/spelling';
import { apiFirmware } from '../checks/targets';
import { ELEMENTS, type ElementFact } from '../facts/elements';
import type { MarkupDocument } from '../markup/document';
import type { Element } from '../markup/tree';
import { openElements, type TagCursor } from './cursor';
import type { Suggestion } from './suggestion';

const INTERACTIVE = ['a', 'form', 'input', 'softkey'];
const NEVER_NESTED = ['a', 'form'];

export function suggestTags(markup: MarkupDocument, cursor: TagCursor, context: CheckContext): Suggestion[] {
  const open = openElements(markup, cursor.tagStart);
  const isRenaming = /^(?:\s+[\w:.-]+\s*=|\s*\/?>)/.test(markup.text.slice(cursor.span.end));
  const tags = [...ELEMENTS]
    .filter(([name, fact]) => fitsIn(open, name, fact) && worksIn(context, name))
    .map(([name, { doc, empty, attributes }]): Suggestion => {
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
  if (!parent) return name === 'html';
  if (parent.name === 'title') return false;
  if (parents) return parents.includes(parent.name);
  if (NEVER_NESTED.includes(name) && open.some((element) => element.name === name)) return false;
  return !ELEMENTS.get(parent.name)?.structural;
}

function worksIn(context: CheckContext, name: string): boolean {
  if (context.idle && INTERACTIVE.includes(name)) return false;
  return name !== 'softkey' || apiFirmware(context).length > 0;
}
