import type { Edit, Fix, MarkupDocument } from '../markup/document';
import { fixOf, insertion } from '../markup/edits';
import { attributeOf, type Element, type Span } from '../markup/tree';

/** Replaces the attribute, or adds it after the others. The value is written as it is given. */
export function settingAttribute(element: Element, name: string, value: string): Edit {
  const text = `${name}="${value}"`;
  const old = attributeOf(element, name);
  const last = element.attributes.at(-1) ?? element.nameSpan;
  return old ? { start: old.start, end: old.end, text } : insertion(last.end, ` ${text}`);
}

/** Empty when the element has no end tag to put the text before. */
export function appendingTo({ endTag }: Element, title: string, text: string): Fix[] {
  return endTag ? [fixOf(title, insertion(endTag.start, text))] : [];
}

export function wrapping({ start, end }: Span, name: string): Fix {
  return fixOf(`Wrap in <${name}>`, insertion(start, `<${name}>`), insertion(end, `</${name}>`));
}

export function moving({ text }: MarkupDocument, { start, end }: Span, to: number, title: string): Fix {
  return fixOf(title, insertion(to, text.slice(start, end)), { start, end, text: '' });
}
