import * as vscode from 'vscode';
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  TransportKind,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';

const NAME = 'Microbrowser Studio';
const MOST_STOPS = 5;
const STOPS_COUNT_FOR_MS = 3 * 60_000;

/** Its failures go to the output channel only, because `ServerProcess` tells the user what they come to. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

/**
 * Keeps the language server running. Each process gets a client of its own, because one whose server dies while
 * it is starting never starts again.
 */
export class ServerProcess {
  private readonly output = vscode.window.createOutputChannel(NAME, { log: true });
  private current: { client: LanguageClient; wiring: vscode.Disposable } | undefined;
  private stopTimes: number[] = [];

  /** What `wire` returns is disposed of when that client's server has gone. */
  constructor(
    private readonly module: string,
    private readonly options: LanguageClientOptions,
    private readonly wire: (client: LanguageClient) => vscode.Disposable,
  ) {}

  /** Undefined once the server has stopped for good. */
  get client(): LanguageClient | undefined {
    return this.current?.client;
  }

  async start(): Promise<void> {
    const client: LanguageClient = new QuietClient(
      'microbrowser',
      NAME,
      { module: this.module, transport: TransportKind.ipc },
      {
        ...this.options,
        outputChannel: this.output,
        initializationFailedHandler: () => false,
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => {
            void this.replace(client);
            return { action: CloseAction.DoNotRestart, handled: true };
          },
        },
      },
    );
    this.current = { client, wiring: this.wire(client) };
    await client.start().catch(() => this.replace(client));
  }

  async restart(): Promise<void> {
    this.stopTimes = [];
    await this.stop();
    if (!this.current) await this.start();
  }

  async dispose(): Promise<void> {
    await this.stop();
    this.output.dispose();
  }

  /** A server that is still starting is waited for, as only a running one can be stopped. */
  private async stop(): Promise<void> {
    const client = this.release();
    await client
      ?.start()
      .then(() => client.stop())
      .catch(() => undefined);
  }

  private release(): LanguageClient | undefined {
    const { current } = this;
    this.current = undefined;
    current?.wiring.dispose();
    return current?.client;
  }

  private async replace(dead: LanguageClient): Promise<void> {
    if (this.client !== dead) return;
    this.release();
    const now = Date.now();
    this.stopTimes = [...this.stopTimes.filter((time) => now - time < STOPS_COUNT_FOR_MS), now];
    if (this.stopTimes.length < MOST_STOPS) await this.start();
    else void this.offerRestart();
  }

  private async offerRestart(): Promise<void> {
    const choice = await vscode.window.showErrorMessage(
      'The Microbrowser language server keeps stopping, so phone files are not being checked. If one file causes that, close it first.',
      'Restart',
    );
    if (choice) await this.restart();
  }
}
