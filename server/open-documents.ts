import {
  ErrorCodes,
  ResponseError,
  TextDocuments,
  type Connection,
  type InitializeParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { hidePasswords, messageOf, type Disk } from '../core/base';
import { documentReaderFor } from '../core/documents';
import {
  CLAIMS_NOTIFICATION,
  vouchesForFile,
  type Claims,
  type InitializationOptions,
} from '../core/editing';
import {
  classifyOpenFile,
  dependsOnOthers,
  kindInEditor,
  Neighbourhoods,
  rootOf,
  type Project,
} from '../core/project';
import { Configuration } from './configuration';
import type { Host } from './host';
import { Snapshot, type Reading } from './snapshot';
import { NearbyFiles, type ProjectReport } from './nearby-files';

/** The protocol has deprecated this, but it is all that editors with one folder send. */
interface SingleRoot {
  readonly rootUri?: string | null;
}

type CommandHandler = (...args: unknown[]) => unknown;

/** The open documents, and which of them are for phones. Features see them only as snapshots. */
export class OpenDocuments {
  /** Both are set by `initialize`, before any other request. */
  client: InitializeParams['capabilities'] = {};
  options: InitializationOptions = {};
  isShutDown = false;
  readonly commands = new Map<string, CommandHandler>();
  readonly disk: Disk;

  private readonly documents = new TextDocuments(TextDocument);
  private readonly configuration: Configuration;
  private folders: readonly string[] = [];
  private claims: Claims = {};
  /** Kept until the document closes, so that it stays ours while its only soft key is being retyped. */
  private readonly recognised = new Map<string, Reading>();
  private readonly neighbourhoods: Neighbourhoods;
  private readonly nearbyFiles = new Map<string, NearbyFiles>();
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly listeners: ((uri: string) => void)[] = [];

  constructor(
    private readonly connection: Connection,
    readonly host: Host,
  ) {
    this.disk = host.disk;
    this.neighbourhoods = new Neighbourhoods(host.disk.scanner());
    this.configuration = new Configuration(connection, () => {
      this.reload(this.documents.keys());
    });
    connection.onNotification(CLAIMS_NOTIFICATION, (claims: Claims) => {
      const changed = this.documents.keys().filter((uri) => claims[uri] !== this.claims[uri]);
      this.claims = claims;
      this.reload(changed);
    });
    this.documents.onDidChangeContent(({ document: { uri } }) => {
      // In an editor that reports no changes on disk, an edit is the only occasion to find them.
      if (this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
        this.nearbyFiles.get(uri)?.cache.noteKey();
      this.invalidate(uri);
    });
    this.documents.onDidSave(({ document }) => {
      this.fileChanged(document.uri);
    });
    this.documents.onDidClose(({ document: { uri } }) => {
      this.neighbourhoods.close(uri);
      this.reload([uri]);
    });
    this.documents.listen(connection);
  }

  initialize(params: InitializeParams): void {
    const { capabilities, workspaceFolders } = params;
    const { rootUri } = params as SingleRoot;
    this.client = capabilities;
    this.options = (params.initializationOptions ?? {}) as InitializationOptions;
    this.claims = this.options.claims ?? {};
    this.setFolders(workspaceFolders?.length || !rootUri ? workspaceFolders : [{ uri: rootUri, name: '' }]);
  }

  refuseAfterShutdown(): void {
    if (this.isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
  }

  setFolders(folders: InitializeParams['workspaceFolders']): void {
    this.folders = (folders ?? []).map(({ uri }) => uri);
    this.reload(this.documents.keys());
  }

  /** Whether the editor has this command of its own. */
  hasCommand(id: string): boolean {
    return this.options.commands?.includes(id) ?? false;
  }

  /** Adds a command of the server. */
  onCommand(id: string, handler: CommandHandler): void {
    this.commands.set(id, handler);
  }

  /** Calls `listener` whenever a document opens, changes or closes, or something that it depends on changes. */
  onChange(listener: (uri: string) => void): void {
    this.listeners.push(listener);
  }

  /** A file or a folder was created, changed or deleted. */
  fileChanged(url: string): void {
    this.reload([...this.nearbyFiles].filter(([, around]) => around.dependsOn(url)).map(([uri]) => uri));
    this.neighbourhoods.fileChanged(url).then(
      (affected) => {
        this.reload(affected);
      },
      (error: unknown) => {
        this.connection.console.error(`Cannot look at ${url}: ${messageOf(error)}`);
      },
    );
  }

  /** False once the document, its settings or a file that it depends on has changed. */
  isCurrent(snapshot: Snapshot): boolean {
    return this.snapshots.get(snapshot.source.uri) === snapshot;
  }

  /** One for each project file that governs an open document. */
  async projectReports(): Promise<ProjectReport[]> {
    const reports = await Promise.all([...this.nearbyFiles.values()].map((around) => around.projectReport()));
    return [...new Map(reports.flatMap((report) => (report ? [[report.url, report]] : []))).values()];
  }

  /**
   * Applies a feature to the current state of a document. The answer is null when the document is not for
   * phones, and when the feature fails: that is logged, and the server carries on.
   */
  async answer<T>(uri: string, feature: (snapshot: Snapshot) => T | Promise<T>): Promise<T | null> {
    this.refuseAfterShutdown();
    try {
      const snapshot = await this.snapshotOf(uri);
      return snapshot ? await feature(snapshot) : null;
    } catch (error) {
      const detail = error instanceof Error ? error.stack : undefined;
      this.connection.console.error(hidePasswords(`Failed on ${uri}: ${detail ?? messageOf(error)}`));
      return null;
    }
  }

  private async snapshotOf(uri: string): Promise<Snapshot | undefined> {
    const source = this.documents.get(uri);
    if (!source || this.snapshots.has(uri)) return this.snapshots.get(uri);
    const around = this.nearbyFiles.get(uri) ?? new NearbyFiles(uri, this.disk);
    this.nearbyFiles.set(uri, around);
    const { version } = source;
    const reading = await this.readingOf(source, await around.project);
    const preferences = () => this.configuration.preferencesOf(uri, this.client);
    const setup = reading && (await around.setUp(preferences, this.folders));
    const options = { fileName: new URL(uri).pathname, savedBytes: setup?.savedBytes };
    const read = reading && (await documentReaderFor(source.getText(), reading.kind, options));
    if (this.nearbyFiles.get(uri) !== around || source.version !== version) return this.snapshotOf(uri);
    if (!reading || !setup || !read || this.snapshots.has(uri)) return this.snapshots.get(uri);
    this.recognised.set(uri, reading);
    this.snapshots.set(uri, new Snapshot(source, reading, setup, read));
    return this.snapshots.get(uri);
  }

  private async readingOf(source: TextDocument, project: Project | undefined): Promise<Reading | undefined> {
    const { uri: url, languageId } = source;
    const { folders } = this;
    const claim = this.claims[url] ?? (vouchesForFile(languageId) || undefined);
    if (claim === false) return undefined;
    const file = { url, text: source.getText(), project, folders, claim };
    let classification = classifyOpenFile(file);
    if (url.startsWith('file:') && dependsOnOthers(classification)) {
      const relations = await this.neighbourhoods.relationsOf(url, rootOf(url, project, folders));
      classification = classifyOpenFile({ ...file, relations });
    }
    const kind = kindInEditor(classification);
    return kind ? { kind, fixKind: classification.fixKind } : this.recognised.get(url);
  }

  private reload(uris: readonly string[]): void {
    for (const uri of uris) {
      this.nearbyFiles.delete(uri);
      this.recognised.delete(uri);
      this.invalidate(uri);
    }
  }

  private invalidate(uri: string): void {
    this.snapshots.delete(uri);
    for (const listener of this.listeners) listener(uri);
  }
}
