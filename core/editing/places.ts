import type { CheckContext } from '../checks/context';
import { kindOfPrinted } from '../documents/kinds';
import type { PhoneDocument, TemplateDocument } from '../documents/read-document';
import { holeSpansOf } from '../documents/holes';
import type { MarkupDocument } from '../markup/document';
import type { Span } from '../markup/tree';
import { openElements } from './cursor';

export function isInTemplateCode(document: PhoneDocument, offset: number): boolean {
  // Code that reaches the end of the file is usually still being typed.
  return holeSpansOf(document).some(
    ({ start, end }) => start < offset && (offset < end || (end === document.text.length && end - start > 1)),
  );
}

export function coversTemplateCode(document: PhoneDocument, span: Span): boolean {
  return holeSpansOf(document).some(({ start, end }) => start < span.end && span.start < end);
}

/** The line at `offset` without its outer white space, where each line may be a URI. */
export function uriLineAt(document: PhoneDocument, offset: number): Span | undefined {
  if (document.kind === 'template' || document.kind === 'program' || document.kind === 'scenario')
    return undefined;
  const { text } = document;
  const list =
    document.kind === 'uri-list' ? { start: 0, end: text.length } : taglessData(document.markup, offset);
  if (!list) return undefined;
  const before = text.slice(list.start, offset);
  const lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
  const after = /^[^\r\n]*/.exec(text.slice(offset, list.end))?.[0] ?? '';
  return { start: offset - before.slice(lineStart).trimStart().length, end: offset + after.trimEnd().length };
}

function taglessData(markup: MarkupDocument, offset: number): Span | undefined {
  const [data] = openElements(markup, offset);
  if (data?.name !== 'data' || offset < data.startTag.end) return undefined;
  const content = { start: data.startTag.end, end: data.endTag?.start ?? Math.max(data.end, offset) };
  return /[<&]/.test(markup.text.slice(content.start, content.end)) ? undefined : content;
}

export function printsConfig({ template }: TemplateDocument, { url }: CheckContext): boolean {
  return kindOfPrinted(template.masked, url) === 'config';
}
