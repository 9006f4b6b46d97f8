import { unlessRefused } from '../../base/errors';
import { fileNameOf } from '../../base/file-urls';
import type { TreeScanner } from '../../base/ports';
import { examine, roughText } from '../../documents/examine';
import { nonMarkupNameOf } from '../../documents/file-names';
import { documentReaderFor, programOf, type PhoneDocument } from '../../documents/read-document';
import { hasHtmlTags } from '../../documents/signs';
import { LineMap } from '../../markup/line-map';
import type { Span } from '../../markup/tree';
import { Survey } from '../survey';
import { matchesIn, packed, type Match, type Printer } from './match';

/** The place in a user's file that has printed a part of a page. Lines and columns count from 0. */
export interface SourcePlace {
  readonly url: string;
  readonly from: { readonly line: number; readonly column: number };
  readonly to: { readonly line: number; readonly column: number };
  /** The line as it stands in the file. */
  readonly lineText: string;
  /** Whether the part is a value that this code prints, and not text of the file. */
  readonly isData: boolean;
}

interface Source {
  readonly url: string;
  readonly text: string;
  readonly isForPhones: boolean;
  printers?: Promise<readonly MappedPrinter[]>;
}

interface MappedPrinter extends Printer {
  inSource(match: Match): Span | undefined;
}

/** Only the files that share the most words with the part of the page are parsed. */
const MOST_PARSED = 16;
const MOST_CANDIDATES = 8;
const WORDS_AROUND = 300;
const LEAST_SCORE = 10;
/** A place that scores this much less than the best is no candidate. */
const MARGIN = 4;
const OWN_ADDRESS_BONUS = 8;

/** Leads from a page that a server has made to the source that printed it. It reads the files of a folder once. */
export class Tracer {
  private sources: Promise<Source[]> | undefined;

  constructor(
    private readonly folderUrl: string,
    private readonly scanner: TreeScanner,
  ) {}

  /** One place when we are sure, several when they fit about equally well, and none when nothing fits. */
  async trace(page: { readonly url: string; readonly text: string }, offset: number): Promise<SourcePlace[]> {
    const near = { start: Math.max(0, offset - 5000), end: offset + 5000 };
    const { text, offsets } = packed(page.text, near);
    const at = offsets.findIndex((original) => original >= offset);
    const found: { place: SourcePlace; score: number }[] = [];
    for (const source of at < 0 ? [] : await this.likelySources(page, offset)) {
      const bonus = isNamedIn(page.url, source.url) ? OWN_ADDRESS_BONUS : 0;
      for (const printer of await (source.printers ??= printersOf(source))) {
        for (const match of matchesIn(printer, text, at).filter(({ score }) => score >= LEAST_SCORE)) {
          const span = printer.inSource(match);
          if (span) found.push({ place: placeOf(source, span, match.isData), score: match.score + bonus });
        }
      }
    }
    found.sort((a, b) => b.score - a.score);
    const best = found
      .filter(({ score }) => score > (found[0]?.score ?? 0) - MARGIN)
      .map(({ place }) => place);
    const isFirstOfLine = (place: SourcePlace) =>
      best.find(({ url, from }) => url === place.url && from.line === place.from.line) === place;
    return best.filter(isFirstOfLine).slice(0, MOST_CANDIDATES);
  }

  private async likelySources(
    page: { readonly url: string; readonly text: string },
    offset: number,
  ): Promise<Source[]> {
    const around = page.text.slice(Math.max(0, offset - WORDS_AROUND), offset + WORDS_AROUND);
    const words = [...new Set(around.match(/<?[\p{L}\d_-]{3,}|<\/?\w+>/gu))];
    const rank = ({ url, text, isForPhones }: Source): number =>
      words.filter((word) => text.includes(word)).length * (isForPhones ? 2 : 1) +
      (isNamedIn(page.url, url) ? words.length : 0);
    const ranked = (await (this.sources ??= readSources(this.folderUrl, this.scanner))).map(
      (source) => [source, rank(source)] as const,
    );
    return ranked
      .sort((a, b) => b[1] - a[1])
      .slice(0, MOST_PARSED)
      .map(([source]) => source);
  }
}

async function readSources(folderUrl: string, scanner: TreeScanner): Promise<Source[]> {
  const sources: Source[] = [];
  for (const { url, path, classification } of await new Survey(folderUrl, scanner, {
    isBounded: true,
  }).run()) {
    const bytes = nonMarkupNameOf(path) ? undefined : await unlessRefused(scanner.read(url));
    const text = bytes ? roughText(bytes) : '';
    if (hasHtmlTags(text)) sources.push({ url, text, isForPhones: classification.kind !== undefined });
  }
  return sources;
}

function isNamedIn(pageUrl: string, fileUrl: string): boolean {
  const name = fileNameOf(fileUrl) ?? '';
  return new URL(pageUrl).pathname.endsWith('/') ? name.startsWith('index.') : name === fileNameOf(pageUrl);
}

async function printersOf({ url, text }: Source): Promise<MappedPrinter[]> {
  const { kind } = examine(url, text);
  if (kind === undefined) return [];
  const document = (await documentReaderFor(text, kind, { fileName: url }))(text, kind);
  const outputs = (programOf(document)?.outputs ?? []).map((output) => ({
    ...printerOf(output.document),
    inSource: (match: Match) =>
      match.isData
        ? output.holes.find(({ start }) => start === match.start)?.piece.place
        : output.spanInSource(match),
  }));
  return kind === 'program' ? outputs : [...outputs, { ...printerOf(document), inSource: (match) => match }];
}

function printerOf(document: PhoneDocument): Printer {
  return { text: document.text, code: document.kind === 'template' ? document.template.code : [] };
}

function placeOf({ url, text }: Source, { start, end }: Span, isData: boolean): SourcePlace {
  const lines = new LineMap(text);
  const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
  return { url, from, to, isData, lineText: /.*/.exec(text.slice(start - from.column))?.[0].trim() ?? '' };
}
