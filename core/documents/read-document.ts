import type { DocumentKind } from './kinds';
import { INPUT_LIMITS } from '../facts/limits';
import type { MarkupDocument, ParseOptions } from '../markup/document';
import { decodeBytes } from '../markup/encoding';
import { parseBytes, parseMarkup } from '../markup/parse';
import { dialectOf, type Dialect } from './templates/dialects';
import { parseTemplate } from './templates/parse';
import { scanCode } from './templates/scan';
import { Template } from './templates/template';

interface MarkupFile<Kind> {
  readonly kind: Kind;
  /** What the offsets of findings and of `markup` refer to. */
  readonly text: string;
  readonly markup: MarkupDocument;
}

type PageDocument = MarkupFile<'page'>;
type ConfigDocument = MarkupFile<'config'>;

/** Its `markup` is the whole message read as XML, which is stricter than a phone is with the envelope. */
export type PushDocument = MarkupFile<'push'>;

/** In the text of its `markup` the code is blanked out, so that text must never be written back. */
export interface TemplateDocument extends MarkupFile<'template'> {
  readonly template: Template;
  readonly dialect: Dialect | undefined;
}

interface UriListDocument {
  readonly kind: 'uri-list';
  readonly text: string;
}

interface ScenarioDocument {
  readonly kind: 'scenario';
  readonly text: string;
}

/** A parsed file of one of the kinds that people write for phones. */
export type PhoneDocument =
  PageDocument | TemplateDocument | PushDocument | UriListDocument | ConfigDocument | ScenarioDocument;

interface ReadOptions extends Pick<ParseOptions, 'savedBytes'> {
  /** A name, path or URL. Its extension tells the dialect of a template. */
  readonly fileName?: string;
}

/** Text from an editor, or bytes from a disk or a server, which may also be badly encoded. */
type Content = string | Uint8Array;

export function readDocument(
  content: Content,
  kind: DocumentKind = 'page',
  options: ReadOptions = {},
): PhoneDocument {
  // The parser refuses what is too large at once, and says why.
  if (content.length > INPUT_LIMITS.documentBytes) return readMarkup(content, 'page', options);
  if (kind === 'uri-list' || kind === 'scenario') return { kind, text: textOf(content) };
  return kind === 'template' ? readTemplate(content, options) : readMarkup(content, kind, options);
}

function textOf(content: Content): string {
  return typeof content === 'string' ? content : decodeBytes(content).text;
}

function readMarkup(content: Content, kind: 'page' | 'push' | 'config', options: ReadOptions): PhoneDocument {
  const markup = typeof content === 'string' ? parseMarkup(content, options) : parseBytes(content);
  return { kind, text: markup.text, markup };
}

function readTemplate(content: Content, { fileName, savedBytes }: ReadOptions): TemplateDocument {
  const text = textOf(content);
  const dialect = dialectOf(text, fileName);
  const template = new Template(text, dialect ? scanCode(text, dialect) : []);
  const bytes = typeof content === 'string' ? savedBytes : content;
  return {
    kind: 'template',
    text,
    markup: parseTemplate(template, { savedBytes: bytes }),
    template,
    dialect,
  };
}
