import type { CheckContext } from '../checks/context';
import { freeSoftKeyIndexes } from '../checks/soft-key-index';
import { sourceOf } from '../checks/spelling';
import { isDescriptiveAttribute } from '../facts/elements';
import { isAtLeast } from '../facts/firmware';
import type { MarkupDocument } from '../markup/document';
import { linkUris, softKeyUris, type Choice } from './complete-uris';
import { openElements, type AttributeCursor, type ValueCursor } from './cursor';
import { elementFact, priorities } from './envelope';
import type { Suggestion } from './suggestion';

type Chooser = (markup: MarkupDocument, cursor: ValueCursor, context: CheckContext) => Choice[];

const isInForm = (markup: MarkupDocument, { tag }: ValueCursor): boolean =>
  openElements(markup, tag.start).some(({ name }) => name === 'form');

function freeIndexes({ elements }: MarkupDocument, ownStart: number): Choice[] {
  const others = elements.filter(({ name, start }) => name === 'softkey' && start !== ownStart);
  return freeSoftKeyIndexes(others).map((index) => ({ value: String(index) }));
}

/** The values that depend on more than the table of elements, by element and attribute. */
const CHOOSERS: ReadonlyMap<string, Chooser> = new Map<string, Chooser>([
  ['a href', (markup, cursor, context) => linkUris(context, isInForm(markup, cursor))],
  ['softkey action', (markup, cursor, context) => softKeyUris(context, isInForm(markup, cursor))],
  ['data priority', (_markup, _cursor, context) => priorities(context)],
  ['url priority', (_markup, _cursor, context) => priorities(context)],
  ['softkey index', (markup, { tag }) => freeIndexes(markup, tag.start)],
]);

export function suggestAttributes(
  markup: MarkupDocument,
  { tag, span, hasValue }: AttributeCursor,
  context: CheckContext,
): Suggestion[] {
  return [...(elementFact(tag.name)?.attributes ?? [])]
    .filter(([name]) => name !== 'style' && !isDescriptiveAttribute(name) && !tag.others.has(name))
    .sort(([, a], [, b]) => Number(a.inert ?? false) - Number(b.inert ?? false))
    .filter(([, { since }]) => !since || context.targets.every(({ firmware }) => isAtLeast(firmware, since)))
    .map(([name, { doc, values }]): Suggestion => {
      const suggestion = { ...span, kind: 'attribute', label: name, doc, text: name } as const;
      if (hasValue) return suggestion;
      const [freeIndex] = `${tag.name} ${name}` === 'softkey index' ? freeIndexes(markup, tag.start) : [];
      if (freeIndex) return { ...suggestion, text: `${name}="${freeIndex.value}"` };
      if (values?.length === 1) return { ...suggestion, text: `${name}="${values.join()}"` };
      const continues = values !== undefined || CHOOSERS.has(`${tag.name} ${name}`);
      return { ...suggestion, text: `${name}="`, after: '"', continues };
    });
}

export function suggestValues(
  markup: MarkupDocument,
  cursor: ValueCursor,
  context: CheckContext,
): Suggestion[] {
  const { tag, attribute, span, quoted } = cursor;
  const written = sourceOf(markup, span);
  // Accepting a suggestion replaces the whole value, which must not cost the user a URL or a number.
  if (/^(?:https?:\/\/|tel:|play:|softkey:fetch;)[/\\]*[^/\\]/i.test(written)) return [];
  const keywords = elementFact(tag.name)?.attributes.get(attribute)?.values ?? [];
  const choices: Choice[] =
    CHOOSERS.get(`${tag.name} ${attribute}`)?.(markup, cursor, context) ??
    keywords.map((value) => ({ value }));
  const quote = quoted ? markup.text.charAt(span.start - 1) : '"';
  const opening = quoted ? '' : quote;
  const closing = quoted && markup.text[span.end] === quote ? '' : quote;
  return choices.map(({ value, doc, isPrefix }) => ({
    ...span,
    kind: value.includes(':') ? 'uri' : 'value',
    label: value,
    doc,
    text: opening + value + (isPrefix ? '' : closing),
    after: isPrefix ? closing : '',
  }));
}
