import type { MarkupDocument } from '../markup/document';
import { attributeValue, type Element, type Node, type Span } from '../markup/tree';

export interface OutlineItem extends Span {
  readonly kind: 'container' | 'text' | 'link' | 'image' | 'field' | 'key';
  readonly name: string;
  /** What tells it from its siblings: its text, address or action. */
  readonly detail: string;
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

type Description = readonly [kind: OutlineItem['kind'], ...attributes: string[]];

const DESCRIPTIONS: ReadonlyMap<string, Description> = new Map<string, Description>([
  ['a', ['link', 'href']],
  ['img', ['image', 'src']],
  ['form', ['container', 'method', 'action']],
  ['input', ['field', 'type', 'name', 'value']],
  ['softkey', ['key', 'index', 'label', 'action']],
  ['data', ['container', 'priority']],
  ['url', ['link', 'priority']],
]);

/** They say nothing about the shape of a page, so what they hold takes their place. */
const UNLISTED = new Set(['br', 'b', 'u']);
const DETAIL_LENGTH = 60;

export function outline({ children }: MarkupDocument): OutlineItem[] {
  return itemsOf(children);
}

function itemsOf(nodes: readonly Node[]): OutlineItem[] {
  return nodes.flatMap((node) => {
    if (node.kind !== 'element') return [];
    return UNLISTED.has(node.name) ? itemsOf(node.children) : [itemOf(node)];
  });
}

function itemOf(element: Element): OutlineItem {
  const { name, nameSpan, start, end, children } = element;
  const text = ownText(element).replace(/\s+/g, ' ').trim();
  const [kind, ...attributes]: Description = DESCRIPTIONS.get(name) ?? [text ? 'text' : 'container'];
  const parts = [text, ...attributes.map((attribute) => attributeValue(element, attribute))];
  const whole = parts.filter(Boolean).join(' · ');
  const detail = whole.length > DETAIL_LENGTH ? `${whole.slice(0, DETAIL_LENGTH)}…` : whole;
  return { kind, name, detail, start, end, nameSpan, children: itemsOf(children) };
}

function ownText({ children }: Element): string {
  return children
    .map((node) => {
      if (node.kind === 'text') return node.value;
      return node.kind === 'element' && node.name !== 'br' && UNLISTED.has(node.name) ? ownText(node) : ' ';
    })
    .join('');
}
