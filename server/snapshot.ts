import type { Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { checkDocument } from '../core/checks/check';
import type { CheckContext } from '../core/checks/context';
import { readDocument, type DocumentKind, type PhoneDocument } from '../core/checks/documents';
import type { Finding } from '../core/checks/finding';
import type { Edit } from '../core/markup/document';
import type { Span } from '../core/markup/tree';

/** One version of a document, parsed and checked at most once, with its offsets translated for the protocol. */
export class Snapshot {
  readonly document: PhoneDocument;
  /** A copy, because the original changes in place as the user types. */
  readonly source: TextDocument;
  private checked: readonly Finding[] | undefined;

  constructor(
    source: TextDocument,
    kind: DocumentKind,
    readonly context: CheckContext,
  ) {
    this.source = TextDocument.create(source.uri, source.languageId, source.version, source.getText());
    this.document = readDocument(source.getText(), kind);
  }

  get findings(): readonly Finding[] {
    return (this.checked ??= checkDocument(this.document, this.context));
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
