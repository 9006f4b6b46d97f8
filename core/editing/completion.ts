import type { CheckContext } from '../checks/context';
import type { PhoneDocument } from '../documents/read-document';
import { apiFirmware } from '../checks/targets';
import type { MarkupDocument } from '../markup/document';
import type { FolderReader } from '../base/ports';
import { suggestAttributes, suggestValues } from './complete-attributes';
import { suggestEntities } from './complete-entities';
import { completePaths } from './complete-paths';
import { isInWrittenTag, suggestEndTag, suggestTags } from './complete-tags';
import { listUris } from './complete-uris';
import { completeConfig } from './config/complete';
import { cursorAt, type TagCursor } from './cursor';
import { placeInOutput, suggestionInSource } from './in-strings';
import { coversTemplateCode, isInTemplateCode, printsConfig, uriLineAt } from './places';
import { completeScenario } from './scenario';
import { suggestSnippets } from './snippets';
import type { Suggestion } from './suggestion';

/** What can be written at `offset` and works on every target, the likeliest first. */
export function complete(document: PhoneDocument, offset: number, context: CheckContext): Suggestion[] {
  if (document.kind === 'config') return completeConfig(document.markup, offset, context);
  if (document.kind === 'uri-list') return suggestUriLine(document, offset, context);
  if (document.kind === 'scenario') return completeScenario(document.text, offset);
  if (document.kind === 'program' || isInTemplateCode(document, offset)) {
    const place = placeInOutput(document, offset);
    if (!place) return [];
    return complete(place.output.document, place.offset, context).flatMap((inner) =>
      suggestionInSource(place.output, inner),
    );
  }
  if (document.kind === 'template' && printsConfig(document, context))
    return completeConfig(document.markup, offset, context, (at) => document.template.scopeAt(at)).filter(
      (suggestion) => !coversTemplateCode(document, suggestion),
    );
  const takesUris = apiFirmware(context).every(({ uriListInData }) => uriListInData);
  return [
    ...(takesUris ? suggestUriLine(document, offset, context) : []),
    ...suggestMarkup(document.markup, offset, context),
  ].filter((suggestion) => !coversTemplateCode(document, suggestion));
}

/** `complete`, and the files that a link or a picture could name. */
export async function completeWithFiles(
  document: PhoneDocument,
  offset: number,
  context: CheckContext,
  files: FolderReader,
): Promise<Suggestion[]> {
  const hasLinks =
    (document.kind === 'page' || document.kind === 'template') && !isInTemplateCode(document, offset);
  const paths = hasLinks ? await completePaths(document.markup.text, offset, context.url, files) : [];
  return [
    ...paths.filter((path) => !coversTemplateCode(document, path)),
    ...complete(document, offset, context),
  ];
}

function suggestMarkup(markup: MarkupDocument, offset: number, context: CheckContext): Suggestion[] {
  const cursor = cursorAt(markup.text, offset);
  switch (cursor?.in) {
    case undefined:
      return [];
    case 'text':
      return suggestEntities(markup.text, offset) ?? suggestOnOwnLine(markup, offset, context);
    case 'start-tag':
      return suggestInStartTag(markup, cursor, context);
    case 'end-tag':
      return suggestEndTag(markup, cursor);
    case 'attribute':
      return suggestAttributes(markup, cursor, context);
    case 'value':
      return suggestEntities(markup.text, offset) ?? suggestValues(markup, cursor, context);
  }
}

function suggestInStartTag(markup: MarkupDocument, cursor: TagCursor, context: CheckContext): Suggestion[] {
  const tags = suggestTags(markup, cursor, context);
  if (isInWrittenTag(markup, cursor)) return tags;
  return [...tags, ...suggestSnippets(markup, { start: cursor.tagStart, end: cursor.span.end }, context)];
}

/** Snippets would interrupt prose, so a bare word brings them up only while it is alone on its line. */
function suggestOnOwnLine(markup: MarkupDocument, offset: number, context: CheckContext): Suggestion[] {
  const before = markup.text.slice(0, offset);
  const word = before.slice(before.lastIndexOf('\n') + 1).trimStart();
  const isAlone = /^[a-z-]*$/.test(word) && /^[ \t]*(?:[\r\n]|$)/.test(markup.text.slice(offset));
  return isAlone ? suggestSnippets(markup, { start: offset - word.length, end: offset }, context) : [];
}

function suggestUriLine(document: PhoneDocument, offset: number, context: CheckContext): Suggestion[] {
  const line = uriLineAt(document, offset);
  // A suggestion replaces the whole line, which must not cost the user a number, a path or a sentence.
  if (!line || !/^(?!(?:tel|play|sip):.)\w*:?\w*$/i.test(document.text.slice(line.start, line.end)))
    return [];
  return listUris(context).map(({ value, doc }) => ({
    ...line,
    kind: 'uri',
    label: value,
    doc,
    text: value,
  }));
}
