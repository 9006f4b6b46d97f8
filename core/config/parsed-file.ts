import type { MarkupDocument } from '../markup/document';
import { decodeBytes } from '../markup/encoding';
import { parseBytes } from '../markup/parse';
import { assignmentsIn, type Assignment } from './config-document';
import { fileLists, type FileList } from './master-file';

const PARSED = new WeakMap<Uint8Array, ParsedFile>();

/** Hundreds of master files may list one file. Its bytes are parsed once, for as long as a reader keeps them. */
export function parsedFile(bytes: Uint8Array): ParsedFile {
  const parsed = PARSED.get(bytes) ?? new ParsedFile(bytes);
  PARSED.set(bytes, parsed);
  return parsed;
}

/** A configuration or master file. Each part is worked out when it is first asked for. */
class ParsedFile {
  private parsed: MarkupDocument | undefined;
  private knownValues: ReadonlyMap<string, Assignment> | undefined;
  private knownLists: readonly FileList[] | undefined;

  constructor(private readonly bytes: Uint8Array) {}

  get document(): MarkupDocument {
    return (this.parsed ??= parseBytes(this.bytes));
  }

  /** The first assignment of each parameter. Undefined when the file would not load. */
  get values(): ReadonlyMap<string, Assignment> | undefined {
    return this.document.verdict ? undefined : (this.knownValues ??= firstValues(this.document));
  }

  /** Empty when it is no master file. */
  get lists(): readonly FileList[] {
    this.knownLists ??= /config_files/i.test(decodeBytes(this.bytes).text) ? fileLists(this.document) : [];
    return this.knownLists;
  }
}

export function firstValues(document: MarkupDocument): Map<string, Assignment> {
  const values = new Map<string, Assignment>();
  for (const assignment of assignmentsIn(document)) {
    if (!values.has(assignment.name)) values.set(assignment.name, assignment);
  }
  return values;
}
