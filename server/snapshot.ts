import type { Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { FolderReader } from '../core/base';
import { fixText, type CheckContext, type Finding } from '../core/checks';
import type { DocumentReader, Classification, DocumentKind, PhoneDocument } from '../core/documents';
import type { Edit, Span } from '../core/markup';
import type { CheckSetup } from './nearby-files';

/** How a document is read for its findings, and for fixes that nobody looks at. */
export interface Reading extends Pick<Classification, 'fixKind'> {
  readonly kind: DocumentKind;
}

/** One version of a document, parsed and checked at most once, with its offsets translated for the protocol. */
export class Snapshot {
  readonly document: PhoneDocument;
  /** A copy, because the original changes in place as the user types. */
  readonly source: TextDocument;
  readonly context: CheckContext;
  readonly files: FolderReader;
  private checked: Promise<readonly Finding[]> | undefined;

  constructor(
    source: TextDocument,
    private readonly reading: Reading,
    readonly setup: CheckSetup,
    private readonly read: DocumentReader,
  ) {
    this.source = TextDocument.create(source.uri, source.languageId, source.version, source.getText());
    this.context = setup.checker.context;
    this.files = setup.files;
    this.document = this.read(source.getText(), reading.kind);
  }

  allFindings(): Promise<readonly Finding[]> {
    return (this.checked ??= this.setup.checker.check(this.document, this.files));
  }

  /** Whether there is no doubt that the document is for phones. */
  get isSure(): boolean {
    return this.reading.fixKind !== undefined || this.reading.kind === 'program';
  }

  /** The text with every certain fix applied. One that may not be for phones stays as it is. */
  fixedText(): string {
    const [original, { fixKind }] = [this.source.getText(), this.reading];
    return fixKind
      ? fixText(original, (text) => this.setup.checker.checkText(this.read(text, fixKind)))
      : original;
  }

  offsetAt(position: Position): number {
    return this.source.offsetAt(position);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.source.positionAt(start), end: this.source.positionAt(end) };
  }

  textEditOf(edit: Edit): TextEdit {
    return { range: this.rangeOf(edit), newText: edit.text };
  }
}
