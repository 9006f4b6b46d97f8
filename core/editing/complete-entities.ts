import { HTML_ENTITIES, XML_ENTITIES } from '../markup/entities';
import { numericReference } from '../markup/escape';
import type { Suggestion } from './suggestion';

const LONGEST_REFERENCE = 12;

/** Undefined unless a reference is being typed. HTML's names give the number, as the phone knows only XML's. */
export function suggestEntities(text: string, offset: number): Suggestion[] | undefined {
  const typed = /&[a-z\d]*$/i.exec(text.slice(Math.max(0, offset - LONGEST_REFERENCE), offset))?.[0];
  if (typed === undefined) return undefined;
  const rest = /^[a-z\d]*;/i.exec(text.slice(offset, offset + LONGEST_REFERENCE))?.[0] ?? '';
  const span = { start: offset - typed.length, end: offset + rest.length };
  return [...new Map([...XML_ENTITIES, ...HTML_ENTITIES])].map(([name, character]) => {
    const label = `&${name};`;
    const reference = XML_ENTITIES.has(name) ? label : numericReference(character);
    return {
      ...span,
      kind: 'entity',
      label,
      filter: label,
      detail: `${character} ${reference}`,
      text: reference,
    };
  });
}
