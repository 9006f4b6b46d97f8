import type { CheckContext } from '../checks/context';
import type { PhoneDocument } from '../checks/documents';
import { suggestAttributes, suggestValues } from './complete-attributes';
import { suggestEndTag, suggestTags } from './complete-tags';
import { cursorAt } from './cursor';
import type { Suggestion } from './suggestion';

/** What can be written at `offset` and works on every target, the likeliest first. */
export function complete({ markup }: PhoneDocument, offset: number, context: CheckContext): Suggestion[] {
  const cursor = cursorAt(markup.text, offset);
  if (!cursor) return [];
  switch (cursor.in) {
    case 'text':
      return [];
    case 'start-tag':
      return suggestTags(markup, cursor, context);
    case 'end-tag':
      return suggestEndTag(markup, cursor);
    case 'attribute':
      return suggestAttributes(cursor, context);
    case 'value':
      return suggestValues(markup, cursor, context);
  }
}
