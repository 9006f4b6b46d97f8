import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { ADOPT_NOTIFICATION, LANGUAGE_ID, type AdoptParams } from '../core/editing/messages';

const LANGUAGES = [LANGUAGE_ID, 'html', 'xml'];

/** The language server's process, and the connection to it. */
export class LanguageService {
  private readonly client: LanguageClient;
  private readonly started: Promise<void>;

  constructor(context: vscode.ExtensionContext) {
    this.client = new LanguageClient(
      'microbrowser',
      'Microbrowser Studio',
      { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
      { documentSelector: LANGUAGES.map((language) => ({ language })) },
    );
    this.started = this.client.start();
  }

  /** From now on the document is checked as a phone page, whatever its content. */
  async adopt({ uri }: vscode.TextDocument): Promise<void> {
    await this.started;
    await this.client.sendNotification(ADOPT_NOTIFICATION, { uri: uri.toString() } satisfies AdoptParams);
  }

  stop(): Promise<void> {
    return this.client.stop();
  }
}
