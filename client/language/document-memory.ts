import * as vscode from 'vscode';

/** A value for each document, kept with the workspace. That of an untitled document ends when it closes. */
export class DocumentMemory<T> {
  private readonly values: Map<string, T>;
  private readonly closing = vscode.workspace.onDidCloseTextDocument((document) => {
    // A change of language mode is also announced as a close.
    if (document.isUntitled && document.isClosed) void this.set(document.uri, undefined);
  });

  constructor(
    private readonly storage: vscode.Memento,
    private readonly key: string,
  ) {
    this.values = new Map(Object.entries(storage.get<Record<string, T>>(key, {})));
  }

  get all(): Record<string, T> {
    return Object.fromEntries(this.values);
  }

  get(uri: vscode.Uri): T | undefined {
    return this.values.get(uri.toString());
  }

  async set(uri: vscode.Uri, value: T | undefined): Promise<void> {
    if (value === this.get(uri)) return;
    if (value === undefined) this.values.delete(uri.toString());
    else this.values.set(uri.toString(), value);
    await this.storage.update(this.key, this.all);
  }

  dispose(): void {
    this.closing.dispose();
  }
}
