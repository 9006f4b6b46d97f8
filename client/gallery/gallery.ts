import type * as vscode from 'vscode';
import type { Page, Phone } from '../../core/phone';
import { createGalleryWebview, GalleryPanel, type OpenModel, type Received } from './gallery-panel';

/** The one view of all models. While it is closed, this only remembers what the phone last received. */
export class Gallery {
  private panel: GalleryPanel | undefined;
  private received: Received | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly openModel: OpenModel,
  ) {}

  /** Without a file, it shows what the phone last received. */
  async show(file: vscode.Uri | undefined): Promise<void> {
    const panel = this.panel ?? this.adopt(createGalleryWebview());
    panel.reveal();
    if (file) await panel.showFile(file);
    else if (this.received) panel.showReceived(this.received);
  }

  /** Takes over the panel that VS Code brings back after a reload of the window. */
  async restore(webview: vscode.WebviewPanel): Promise<void> {
    if (this.panel) {
      webview.dispose();
      return;
    }
    const panel = this.adopt(webview);
    if (this.received) panel.showReceived(this.received);
    else await panel.showLastFile();
  }

  /** Shows each new page of this phone, until the returned function is called. */
  follow(phone: Phone): () => void {
    const seen = new WeakSet<Page>();
    const unsubscribe = phone.onChange(() => {
      const page = (phone.page ?? phone.idleWindow)?.page;
      if (!page?.content.request || page === this.received?.page) return;
      // An idle page that only comes back into sight does not replace the page that the user left.
      if (!phone.page && seen.has(page)) return;
      seen.add(page);
      this.received = { page, idle: !phone.page, parameters: phone.settings.values };
      this.panel?.showReceived(this.received);
    });
    return () => {
      unsubscribe();
      this.received = undefined;
      this.panel?.forgetPhone();
    };
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private adopt(webview: vscode.WebviewPanel): GalleryPanel {
    webview.onDidDispose(() => (this.panel = undefined));
    return (this.panel = new GalleryPanel(webview, this.context, this.openModel));
  }
}
