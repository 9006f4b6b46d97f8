import type { DocumentKind } from './kinds';
import { INPUT_LIMITS } from '../facts/limits';
import type { MarkupDocument, ParseOptions } from '../markup/document';
import { decodeBytes } from '../markup/encoding';
import { parseBytes, parseMarkup } from '../markup/parse';
import { programReaderFor, type Program, type ProgramReader } from './programs/program';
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
  /** What its code writes, where that is PHP or Java. */
  readonly program?: Program;
}

/** A file that is code first, and has its markup in strings. */
interface ProgramDocument {
  readonly kind: 'program';
  readonly text: string;
  readonly program: Program;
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
  | PageDocument
  | TemplateDocument
  | ProgramDocument
  | PushDocument
  | UriListDocument
  | ConfigDocument
  | ScenarioDocument;

interface ReadOptions extends Pick<ParseOptions, 'savedBytes'> {
  /** A name, path or URL. Its extension tells the dialect of a template. */
  readonly fileName?: string;
  /** Without it, the strings in a template's code are not read. `documentReaderFor` supplies it. */
  readonly readProgram?: ProgramReader;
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
  if (kind === 'program') {
    if (!options.readProgram) throw new Error('A program is read through documentReaderFor.');
    const text = textOf(content);
    return { kind, text, program: options.readProgram(text) };
  }
  return kind === 'template' ? readTemplate(content, options) : readMarkup(content, kind, options);
}

export type DocumentReader = (content: Content, kind: DocumentKind) => PhoneDocument;

/** Reads one file as often as it is needed, once the grammar for its code has been loaded. */
export async function documentReaderFor(
  text: string,
  kind: DocumentKind,
  options: Omit<ReadOptions, 'readProgram'>,
): Promise<DocumentReader> {
  const hasCode = kind === 'program' || kind === 'template';
  const readProgram = hasCode ? await programReaderFor(options.fileName ?? '', text) : undefined;
  return (content, readAs) => readDocument(content, readAs, { ...options, readProgram });
}

export function programOf(document: PhoneDocument): Program | undefined {
  return 'program' in document ? document.program : undefined;
}

function textOf(content: Content): string {
  return typeof content === 'string' ? content : decodeBytes(content).text;
}

function readMarkup(content: Content, kind: 'page' | 'push' | 'config', options: ReadOptions): PhoneDocument {
  const markup = typeof content === 'string' ? parseMarkup(content, options) : parseBytes(content);
  return { kind, text: markup.text, markup };
}

function readTemplate(
  content: Content,
  { fileName, savedBytes, readProgram }: ReadOptions,
): TemplateDocument {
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
    program: readProgram?.(text),
  };
}
