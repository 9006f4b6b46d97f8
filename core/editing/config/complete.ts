import type { CheckContext } from '../../checks/context';
import { sourceOf } from '../../checks/spelling';
import { assignmentsIn, firmwareFor } from '../../config/config-document';
import { messageTypeMeaning } from '../../config/values';
import { isAtLeast, type Firmware } from '../../facts/firmware';
import { PARAMETERS, valueFacts, type Parameter } from '../../facts/parameters';
import type { MarkupDocument } from '../../markup/document';
import { cursorAt, type AttributeCursor, type ValueCursor } from '../cursor';
import type { Suggestion } from '../suggestion';
import { parameterDoc } from './parameter-doc';

interface Choice {
  readonly value: string;
  readonly doc?: string;
  /** Whether the user goes on typing after it. */
  readonly isPrefix?: boolean;
}

/** The parameters and values that can be written at `offset` and work on every target, the likeliest first. */
export function completeConfig(
  markup: MarkupDocument,
  offset: number,
  context: CheckContext,
  scopeAt: (offset: number) => number = () => 0,
): Suggestion[] {
  const cursor = cursorAt(markup.text, offset);
  const profiles = firmwareFor(markup, context.targets);
  if (cursor?.in === 'attribute') return suggestNames(markup, cursor, profiles, scopeAt);
  return cursor?.in === 'value' ? suggestValues(markup, cursor, profiles) : [];
}

function suggestNames(
  markup: MarkupDocument,
  { tag, span, hasValue }: AttributeCursor,
  profiles: readonly Firmware[],
  scopeAt: (offset: number) => number,
): Suggestion[] {
  // Another branch of a template may set the same parameter.
  const others = assignmentsIn(markup).filter(
    ({ nameSpan }) => nameSpan.start !== span.start && scopeAt(nameSpan.start) === scopeAt(span.start),
  );
  const taken = new Set(others.map(({ name }) => name));
  const rank = (parameter: Parameter): number => (belongsOn(parameter, tag.name) ? 0 : 1);
  return PARAMETERS.filter(({ name }) => !taken.has(name))
    .filter(({ since }) => profiles.every((firmware) => isAtLeast(firmware, since)))
    .sort((a, b) => rank(a) - rank(b))
    .map((parameter): Suggestion => {
      const { name } = parameter;
      const suggestion = { ...span, kind: 'attribute', label: name, doc: parameterDoc(parameter) } as const;
      if (hasValue) return { ...suggestion, text: name };
      return {
        ...suggestion,
        text: `${name}="`,
        after: '"',
        continues: choicesOf(parameter, profiles).length > 0,
      };
    });
}

/** Factory files name an element after its part of the nesting, or after the start of its parameters. */
function belongsOn({ name, nesting }: Parameter, element: string): boolean {
  return nesting.toLowerCase().split('/').includes(element) || name.toLowerCase().startsWith(`${element}.`);
}

function suggestValues(
  markup: MarkupDocument,
  { attribute, span, quoted }: ValueCursor,
  profiles: readonly Firmware[],
): Suggestion[] {
  const parameter = PARAMETERS.find(({ name }) => name.toLowerCase() === attribute);
  // Accepting a suggestion replaces the whole value, which must not cost the user a URL.
  if (!parameter || (parameter.type === 'url' && !/^(?:ht{0,2}p?s?)?$/.test(sourceOf(markup, span))))
    return [];
  const quote = quoted ? markup.text.charAt(span.start - 1) : '"';
  const opening = quoted ? '' : quote;
  const closing = quoted && markup.text[span.end] === quote ? '' : quote;
  return choicesOf(parameter, profiles).map(({ value, doc, isPrefix }) => ({
    ...span,
    kind: 'value',
    label: value,
    doc,
    text: opening + value + (isPrefix ? '' : closing),
    after: isPrefix ? closing : '',
  }));
}

function choicesOf(parameter: Parameter, profiles: readonly Firmware[]): Choice[] {
  if (parameter.name === 'apps.push.messageType') return messageTypes(profiles);
  if (parameter.type === 'url') return ['http://', 'https://'].map((value) => ({ value, isPrefix: true }));
  const defaults = new Set(profiles.map(({ id }) => valueFacts(parameter, id).default).filter(Boolean));
  const doc = parameterDoc(parameter);
  return (parameter.type === 'flag' ? ['0', '1'] : [...defaults]).map((value) => ({ value, doc }));
}

function messageTypes(profiles: readonly Firmware[]): Choice[] {
  const length = Math.min(...profiles.map(({ messageTypes: { length: count } }) => count));
  return Array.from({ length }, (_, value) => ({
    value: String(value),
    doc: profiles
      .map((firmware) => `On ${firmware.id}: ${messageTypeMeaning(firmware, value) ?? ''}.`)
      .join(' '),
  }));
}
