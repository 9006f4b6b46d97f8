import { TextDocuments, type Connection, type InitializeParams } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { recognise } from '../core/checks/recognise';
import type { DocumentKind } from '../core/checks/documents';
import { ADOPT_NOTIFICATION, LANGUAGE_ID, type AdoptParams } from '../core/editing/messages';
import { messageOf } from '../core/errors';
import { Configuration } from './configuration';
import { Snapshot } from './snapshot';

/** The open documents, and which of them are for phones. Features see them only as snapshots. */
export class Workspace {
  /** Set by `initialize`, before any other request. */
  client: InitializeParams['capabilities'] = {};

  private readonly documents = new TextDocuments(TextDocument);
  private readonly configuration: Configuration;
  private readonly adopted = new Set<string>();
  /** Kept until the document closes, so that it stays ours while its only soft key is being retyped. */
  private readonly recognised = new Map<string, DocumentKind>();
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly listeners: ((uri: string) => void)[] = [];

  constructor(private readonly connection: Connection) {
    this.configuration = new Configuration(connection, () => {
      for (const uri of this.documents.keys()) this.invalidate(uri);
    });
    connection.onNotification(ADOPT_NOTIFICATION, ({ uri }: AdoptParams) => {
      this.adopted.add(uri);
      this.invalidate(uri);
    });
    this.documents.onDidChangeContent(({ document }) => {
      this.invalidate(document.uri);
    });
    this.documents.onDidClose(({ document: { uri } }) => {
      this.recognised.delete(uri);
      this.configuration.forget(uri);
      this.invalidate(uri);
    });
    this.documents.listen(connection);
  }

  initialize({ capabilities }: InitializeParams): void {
    this.client = capabilities;
    this.configuration.initialize(capabilities);
  }

  /** Calls `listener` whenever a document opens, changes or closes, or its settings change. */
  onChange(listener: (uri: string) => void): void {
    this.listeners.push(listener);
  }

  /**
   * Applies a feature to the current state of a document. The answer is null when the document is not for
   * phones, and when the feature fails: that is logged, and the server carries on.
   */
  async answer<T>(uri: string, feature: (snapshot: Snapshot) => T | Promise<T>): Promise<T | null> {
    try {
      const snapshot = await this.snapshotOf(uri);
      return snapshot ? await feature(snapshot) : null;
    } catch (error) {
      const detail = error instanceof Error ? error.stack : undefined;
      this.connection.console.error(`Failed on ${uri}: ${detail ?? messageOf(error)}`);
      return null;
    }
  }

  private async snapshotOf(uri: string): Promise<Snapshot | undefined> {
    const source = this.documents.get(uri);
    const kind = source && (this.snapshots.get(uri)?.document.kind ?? this.kindOf(source));
    if (!kind) return undefined;
    const context = await this.configuration.contextOf(uri);
    if (this.documents.get(uri) !== source) return undefined;
    const cached = this.snapshots.get(uri);
    if (cached?.context === context) return cached;
    const snapshot = new Snapshot(source, kind, context);
    this.snapshots.set(uri, snapshot);
    return snapshot;
  }

  private kindOf(source: TextDocument): DocumentKind | undefined {
    const { uri, languageId } = source;
    const kind = recognise(source.getText()) ?? this.recognised.get(uri);
    if (kind) this.recognised.set(uri, kind);
    return kind ?? (languageId === LANGUAGE_ID || this.adopted.has(uri) ? 'page' : undefined);
  }

  private invalidate(uri: string): void {
    this.snapshots.delete(uri);
    for (const listener of this.listeners) listener(uri);
  }
}
