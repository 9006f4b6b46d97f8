import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import {
  ExecuteCommandRequest,
  type LanguageClient,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';
import { InputError } from '../../core/base';
import {
  APPLY_FIXES_COMMAND,
  CLAIMS_NOTIFICATION,
  SHOW_RULE_COMMAND,
  STATUS_NOTIFICATION,
  type DocumentStatus,
  type InitializationOptions,
  type StatusParams,
} from '../../core/editing';
import type { UserClaims } from './claims';
import { formatOnlyOurMode } from './formatter-scope';
import type { LanguageModes } from './modes';
import { editableSchemes } from './schemes';
import { ServerProcess } from './server-process';
import { StatusBar } from './status-bar';
import { closeTagsAsYouType } from './tag-closing';

/** The language server, and what the window shows of its verdicts. */
export class LanguageService {
  private readonly server: ServerProcess;
  private readonly statuses = new Map<string, DocumentStatus>();
  private readonly statusBar = new StatusBar();
  private readonly contexts = new Map<string, readonly string[]>();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    serverModule: string,
    private readonly claims: UserClaims,
    private readonly modes: LanguageModes,
  ) {
    this.server = new ServerProcess(serverModule, clientOptions(claims), (client) => this.wire(client));
    this.subscriptions = vscode.Disposable.from(
      this.statusBar,
      claims.onDidChange(() => this.sendClaims()),
      vscode.window.onDidChangeActiveTextEditor(() => {
        this.showStatus();
      }),
    );
  }

  start(): Promise<void> {
    return this.server.start();
  }

  restart(): Promise<void> {
    return this.server.restart();
  }

  statusOf(uri: vscode.Uri | undefined): DocumentStatus | undefined {
    return uri && this.statuses.get(uri.toString());
  }

  async fixAll(uri: vscode.Uri): Promise<void> {
    const { client } = this.server;
    if (!client)
      throw new InputError('The language server has stopped. Run "Microbrowser: Restart Language Server".');
    if (this.statusOf(uri)?.isSure === false) {
      throw new InputError(
        'This file may not be for phones, so it is left as it is. If it is, run "Microbrowser: Treat as Phone Page".',
      );
    }
    const params = { command: APPLY_FIXES_COMMAND, arguments: [uri.toString()] };
    const changed: unknown = await client.sendRequest(ExecuteCommandRequest.type, params);
    if (changed !== true) void vscode.window.showInformationMessage('Nothing here has a certain fix.');
  }

  async stop(): Promise<void> {
    await this.server.dispose();
    this.subscriptions.dispose();
  }

  private wire(client: LanguageClient): vscode.Disposable {
    client.registerFeature(formatOnlyOurMode(client));
    return vscode.Disposable.from(
      closeTagsAsYouType(client),
      client.onNotification(STATUS_NOTIFICATION, (params: StatusParams) => this.receive(params)),
      new vscode.Disposable(() => {
        this.statuses.clear();
        this.showStatus();
      }),
    );
  }

  private async sendClaims(): Promise<void> {
    // A server that is still to start gets them with its options.
    await this.server.client?.sendNotification(CLAIMS_NOTIFICATION, this.claims.all);
  }

  private async receive({ uri, status }: StatusParams): Promise<void> {
    if (status) this.statuses.set(uri, status);
    else this.statuses.delete(uri);
    this.showStatus();
    const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
    // A change of mode closes the document for a moment, so a missing status alone does not end ours.
    if (document && (status ?? this.claims.all[uri] === false))
      await this.modes.follow(document, status?.isSure ? status.kind : undefined);
  }

  private showStatus(): void {
    this.statusBar.show(this.statusOf(vscode.window.activeTextEditor?.document.uri));
    const uris = [...this.statuses.keys()];
    const pages = uris.filter((uri) => !['config', 'scenario'].includes(this.statuses.get(uri)?.kind ?? ''));
    this.setResources('microbrowser.phoneFiles', uris);
    this.setResources('microbrowser.pages', pages);
  }

  /** Menus compare `resourcePath`, which unlike the URI is the same on both sides of a remote connection. */
  private setResources(key: string, uris: readonly string[]): void {
    // The server sends a status for each keystroke, and a needless command would slow the window while it draws.
    if (isDeepStrictEqual(uris, this.contexts.get(key))) return;
    this.contexts.set(key, uris);
    const paths = uris.map((uri) => vscode.Uri.parse(uri)).flatMap(({ path, fsPath }) => [path, fsPath]);
    void vscode.commands.executeCommand('setContext', key, paths);
  }
}

function clientOptions(claims: UserClaims): LanguageClientOptions {
  return {
    // Templates come in any language mode, so it is the server that decides which documents are ours.
    documentSelector: editableSchemes().map((scheme) => ({ scheme })),
    initializationOptions: (): InitializationOptions => ({
      commands: ['editor.action.triggerSuggest', SHOW_RULE_COMMAND],
      claims: claims.all,
      status: true,
    }),
  };
}
