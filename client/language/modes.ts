import * as vscode from 'vscode';
import type { DocumentKind } from '../../core/documents';
import { LANGUAGE_ID } from '../../core/editing';
import { DocumentMemory } from './document-memory';

/** Templates and configuration files keep the mode that they have. */
const MODES: Partial<Record<DocumentKind, string>> = {
  page: LANGUAGE_ID,
  push: LANGUAGE_ID,
  'uri-list': `${LANGUAGE_ID}-uris`,
};

/** What VS Code picks for such files by itself. */
const DEFAULT_MODES = ['html', 'xml', 'plaintext'];

/** Gives static phone files our language mode, unless the user has chosen one. */
export class LanguageModes {
  /** The modes that the user has picked, and those that we have replaced. */
  private readonly chosen: DocumentMemory<string>;
  private readonly replaced: DocumentMemory<string>;
  private readonly switching = new Set<vscode.TextDocument>();
  private readonly lastModes = new WeakMap<vscode.TextDocument, string>();
  private readonly opening = vscode.workspace.onDidOpenTextDocument((document) => this.noteMode(document));

  constructor(storage: vscode.Memento) {
    this.chosen = new DocumentMemory(storage, 'chosenModes');
    this.replaced = new DocumentMemory(storage, 'replacedModes');
    for (const document of vscode.workspace.textDocuments) this.lastModes.set(document, document.languageId);
  }

  /** Switches a phone file to the mode of its kind, and back once it is no such file any more. */
  async follow(document: vscode.TextDocument, kind: DocumentKind | undefined): Promise<void> {
    const mode = kind && MODES[kind];
    if (this.switching.has(document)) return;
    if (!mode) await this.restore(document);
    else if (DEFAULT_MODES.includes(document.languageId) && !this.isChosen(document)) {
      void this.replaced.set(document.uri, document.languageId);
      await this.switch(document, mode);
    }
  }

  dispose(): void {
    vscode.Disposable.from(this.chosen, this.replaced, this.opening).dispose();
  }

  private async restore(document: vscode.TextDocument): Promise<void> {
    const original = this.replaced.get(document.uri);
    void this.replaced.set(document.uri, undefined);
    if (original && document.languageId.startsWith(LANGUAGE_ID)) await this.switch(document, original);
  }

  private async switch(document: vscode.TextDocument, mode: string): Promise<void> {
    this.switching.add(document);
    try {
      await vscode.languages.setTextDocumentLanguage(document, mode);
    } finally {
      this.switching.delete(document);
    }
  }

  /** A document that opens a second time has had its mode changed. */
  private async noteMode(document: vscode.TextDocument): Promise<void> {
    const { uri, languageId, isUntitled } = document;
    const last = this.lastModes.get(document);
    this.lastModes.set(document, languageId);
    if (last === undefined || this.switching.has(document)) return;
    // VS Code guesses a mode for new text, which cannot be told from a choice.
    if (isUntitled && last === 'plaintext') return;
    const choice = languageId.startsWith(LANGUAGE_ID) ? undefined : languageId;
    await Promise.all([this.chosen.set(uri, choice), this.replaced.set(uri, undefined)]);
  }

  private isChosen(document: vscode.TextDocument): boolean {
    const associations = vscode.workspace.getConfiguration('files', document).get<object>('associations', {});
    return (
      this.chosen.get(document.uri) !== undefined ||
      Object.keys(associations).some((glob) => vscode.languages.match({ pattern: anywhere(glob) }, document))
    );
  }
}

/** An association without a slash is about the file's name alone. */
function anywhere(glob: string): string {
  return glob.includes('/') ? glob : `**/${glob}`;
}
