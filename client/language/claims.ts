import * as vscode from 'vscode';
import type { Claims } from '../../core/editing';
import { DocumentMemory } from './document-memory';

/** Which files the user has called phone files, or has said are none. A preview counts until the window closes. */
export class UserClaims {
  private readonly declared: DocumentMemory<boolean>;
  private readonly previewed = new Set<string>();
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly closing: vscode.Disposable;

  constructor(storage: vscode.Memento) {
    this.declared = new DocumentMemory(storage, 'claims');
    this.closing = vscode.workspace.onDidCloseTextDocument(({ uri, isUntitled, isClosed }) => {
      // The next new document gets the same name.
      if (!isUntitled || !isClosed) return;
      this.previewed.delete(uri.toString());
      this.changed.fire();
    });
  }

  get all(): Claims {
    return { ...Object.fromEntries([...this.previewed].map((uri) => [uri, true])), ...this.declared.all };
  }

  async declare(uri: vscode.Uri, isPhoneFile: boolean): Promise<void> {
    await this.declared.set(uri, isPhoneFile);
    this.changed.fire();
  }

  notePreview(uri: vscode.Uri): void {
    this.previewed.add(uri.toString());
    this.changed.fire();
  }

  dispose(): void {
    vscode.Disposable.from(this.declared, this.changed, this.closing).dispose();
  }
}
