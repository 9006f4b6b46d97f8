import {
  MessageType,
  ShowMessageNotification,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver';
import { messageOf } from '../core/base';
import { readPreferences, type Preferences } from '../core/checks';

export const SECTION = 'microbrowser';

/** The user's settings for each document. */
export class Configuration {
  private readonly complaints = new Set<string>();
  /** The settings of a client that sends them and cannot be asked. */
  private pushed: unknown;

  constructor(
    private readonly connection: Connection,
    onChange: () => void,
  ) {
    connection.onDidChangeConfiguration(({ settings }: { settings: unknown }) => {
      this.pushed = typeof settings === 'object' && settings ? Reflect.get(settings, SECTION) : undefined;
      onChange();
    });
  }

  async preferencesOf(scopeUri: string, client: ClientCapabilities): Promise<Preferences> {
    const preferences = readPreferences(
      client.workspace?.configuration ? await this.ask(scopeUri) : this.pushed,
    );
    for (const problem of preferences.problems) await this.complain(problem);
    return preferences;
  }

  private ask(scopeUri: string): Promise<unknown> {
    return this.connection.workspace
      .getConfiguration({ scopeUri, section: SECTION })
      .catch((error: unknown) => this.complain(`Cannot read the settings: ${messageOf(error)}`));
  }

  private async complain(message: string): Promise<void> {
    if (this.complaints.has(message)) return;
    this.complaints.add(message);
    await this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message,
    });
  }
}
