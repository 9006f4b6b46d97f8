import * as vscode from 'vscode';
import { ExecuteCommandRequest, LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import {
  APPLY_FIXES_COMMAND,
  CLAIMS_NOTIFICATION,
  SHOW_RULE_COMMAND,
  STATUS_NOTIFICATION,
  type DocumentStatus,
  type InitializationOptions,
  type StatusParams,
} from '../../core/editing/messages';
import { closeTagsAsYouType } from '../editing/tag-closing';
import type { UserClaims } from './claims';
import { formatOnlyOurMode } from './formatter-scope';
import type { LanguageModes } from './modes';
import { editableSchemes } from './schemes';
import { StatusBar } from './status-bar';

/** The language server's process, and what the window shows of its verdicts. It is restarted when it dies. */
export class LanguageService {
  private readonly client: LanguageClient;
  private readonly statuses = new Map<string, DocumentStatus>();
  private readonly statusBar = new StatusBar();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    serverModule: string,
    private readonly claims: UserClaims,
    private readonly modes: LanguageModes,
  ) {
    this.client = createClient(serverModule, claims);
    this.client.registerFeature(formatOnlyOurMode(this.client));
    this.subscriptions = vscode.Disposable.from(
      this.statusBar,
      closeTagsAsYouType(this.client),
      this.client.onNotification(STATUS_NOTIFICATION, (params: StatusParams) => this.receive(params)),
      this.client.onDidChangeState(({ newState }) => {
        if (newState === State.Stopped) this.statuses.clear();
        this.showStatus();
      }),
      claims.onDidChange(() => this.sendClaims()),
      vscode.window.onDidChangeActiveTextEditor(() => {
        this.showStatus();
      }),
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  statusOf(uri: vscode.Uri | undefined): DocumentStatus | undefined {
    return uri && this.statuses.get(uri.toString());
  }

  async fixAll(uri: vscode.Uri): Promise<void> {
    const params = { command: APPLY_FIXES_COMMAND, arguments: [uri.toString()] };
    const changed: unknown = await this.client.sendRequest(ExecuteCommandRequest.type, params);
    if (changed !== true) void vscode.window.showInformationMessage('Nothing here has a certain fix.');
  }

  async stop(): Promise<void> {
    this.subscriptions.dispose();
    if (this.client.isRunning()) await this.client.stop();
  }

  private async sendClaims(): Promise<void> {
    // A server that is still to start gets them with its options.
    if (this.client.state === State.Stopped) return;
    await this.client.sendNotification(CLAIMS_NOTIFICATION, this.claims.all);
  }

  private async receive({ uri, status }: StatusParams): Promise<void> {
    if (status) this.statuses.set(uri, status);
    else this.statuses.delete(uri);
    this.showStatus();
    const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
    // A change of mode closes the document for a moment, so a missing status alone does not end ours.
    if (document && (status ?? this.claims.all[uri] === false))
      await this.modes.follow(document, status?.kind);
  }

  private showStatus(): void {
    this.statusBar.show(this.statusOf(vscode.window.activeTextEditor?.document.uri));
    const uris = [...this.statuses.keys()];
    const pages = uris.filter((uri) => !['config', 'scenario'].includes(this.statuses.get(uri)?.kind ?? ''));
    setResources('microbrowser.phoneFiles', uris);
    setResources('microbrowser.pages', pages);
  }
}

/** Menus compare `resourcePath`, which unlike the URI is the same on both sides of a remote connection. */
function setResources(key: string, uris: readonly string[]): void {
  const paths = uris.map((uri) => vscode.Uri.parse(uri)).flatMap(({ path, fsPath }) => [path, fsPath]);
  void vscode.commands.executeCommand('setContext', key, paths);
}

function createClient(module: string, claims: UserClaims): LanguageClient {
  return new LanguageClient(
    'microbrowser',
    'Microbrowser Studio',
    { module, transport: TransportKind.ipc },
    {
      // Templates come in any language mode, so it is the server that decides which documents are ours.
      documentSelector: editableSchemes().map((scheme) => ({ scheme })),
      initializationOptions: (): InitializationOptions => ({
        commands: ['editor.action.triggerSuggest', SHOW_RULE_COMMAND],
        claims: claims.all,
        status: true,
      }),
    },
  );
}
