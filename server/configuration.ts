import {
  DidChangeConfigurationNotification,
  ShowMessageNotification,
  MessageType,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver';
import type { CheckContext } from '../core/checks/context';
import { messageOf } from '../core/errors';
import { FIRMWARE, FIRMWARE_IDS } from '../core/facts/firmware';
import { nearestTarget, resolveTarget, type Target } from '../core/facts/target';

const SECTION = 'microbrowser';

/** The user's settings for each document. They are asked for once, and kept until they change. */
export class Configuration {
  private readonly contexts = new Map<string, Promise<CheckContext>>();
  private readonly complaints = new Set<string>();
  private capabilities: ClientCapabilities['workspace'];
  /** The settings of a client that sends them and cannot be asked. */
  private pushed: unknown;

  constructor(
    private readonly connection: Connection,
    onChange: () => void,
  ) {
    connection.onInitialized(() => {
      if (!this.capabilities?.didChangeConfiguration?.dynamicRegistration) return;
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: SECTION })
        .catch((error: unknown) => {
          connection.console.error(`Cannot follow changes of settings: ${messageOf(error)}`);
        });
    });
    connection.onDidChangeConfiguration(({ settings }) => {
      this.pushed = propertyOf(settings, SECTION);
      this.contexts.clear();
      onChange();
    });
  }

  initialize({ workspace }: ClientCapabilities): void {
    this.capabilities = workspace;
  }

  contextOf(uri: string): Promise<CheckContext> {
    const context = this.contexts.get(uri) ?? this.load(uri);
    this.contexts.set(uri, context);
    return context;
  }

  forget(uri: string): void {
    this.contexts.delete(uri);
  }

  private async load(scopeUri: string): Promise<CheckContext> {
    try {
      const section: unknown = this.capabilities?.configuration
        ? await this.connection.workspace.getConfiguration({ scopeUri, section: SECTION })
        : this.pushed;
      return { targets: [targetOf(section)] };
    } catch (error) {
      const target = resolveTarget();
      await this.complain(`${messageOf(error)} Pages are checked for the ${target.model.name} meanwhile.`);
      return { targets: [target] };
    }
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

/** Model and firmware are set separately, so a model that cannot run the profile gets the nearest one. */
function targetOf(section: unknown): Target {
  const modelName = textOf(section, 'model');
  const firmwareName = textOf(section, 'firmware');
  const id = FIRMWARE_IDS.find((known) => known === firmwareName);
  return id
    ? nearestTarget(resolveTarget(modelName).model, FIRMWARE[id])
    : resolveTarget(modelName, firmwareName);
}

function textOf(section: unknown, name: string): string | undefined {
  const value = propertyOf(section, name);
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' && value !== '' ? value : undefined;
}

function propertyOf(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;
}
