import type * as vscode from 'vscode';
import type { Login } from '../../core/protocol/digest';

/** Logins in the system's secret storage. The key is the phone's origin, so none can go to another host. */
export class Passwords {
  constructor(private readonly secrets: vscode.SecretStorage) {}

  async get(origin: string): Promise<Login | undefined> {
    const stored = await this.secrets.get(keyOf(origin));
    return stored === undefined ? undefined : (JSON.parse(stored) as Login);
  }

  async store(origin: string, { user, password }: Login): Promise<void> {
    await this.secrets.store(keyOf(origin), JSON.stringify({ user, password }));
  }

  async forget(origin: string): Promise<void> {
    await this.secrets.delete(keyOf(origin));
  }
}

function keyOf(origin: string): string {
  return `push ${origin}`;
}
