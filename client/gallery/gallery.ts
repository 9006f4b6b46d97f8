import type * as vscode from 'vscode';
import type { Page, Phone } from '../../core/phone';
import { urlOf } from '../workspace/documents';
import { createGalleryWebview, GalleryPanel, type GalleryHost, type Received } from './gallery-panel';

/** The emulated phone, with the choices that it would keep as another model. */
interface FollowedPhone {
  readonly phone: Phone;
  readonly wantedFirmware: Received['firmware'];
  readonly choices: { readonly requested: Pick<Received, 'project'> };
}

/** The one view of all models. While it is closed, this only remembers what the phone last received. */
export class Gallery {
  private panel: GalleryPanel | undefined;
  private received: Received | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly host: GalleryHost,
  ) {}

  /** Without a file, it shows what the phone last received. */
  async show(file: vscode.Uri | undefined): Promise<void> {
    const panel = this.panel ?? this.adopt(createGalleryWebview());
    panel.reveal();
    const isOnPhone = file && this.received?.page.url === urlOf(file);
    if (file && !isOnPhone) await panel.showFile(file);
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
  follow(followed: FollowedPhone): () => void {
    const { phone } = followed;
    const seen = new WeakSet<Page>();
    const unsubscribe = phone.onChange(() => {
      const page = (phone.page ?? phone.idleWindow)?.page;
      if (!page?.content.request) return;
      const { wantedFirmware: firmware, choices } = followed;
      const before = this.received;
      if (page === before?.page && firmware === before.firmware) return;
      // An idle page that only comes back into sight does not replace the page that the user left.
      if (!phone.page && page !== before?.page && seen.has(page)) return;
      seen.add(page);
      this.received = {
        page,
        idle: !phone.page,
        parameters: phone.settings.values,
        firmware,
        project: choices.requested.project,
      };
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
    return (this.panel = new GalleryPanel(webview, this.context, this.host));
  }
}
