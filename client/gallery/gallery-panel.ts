import * as vscode from 'vscode';
import { isWebUrl, messageOf } from '../../core/base';
import type { Firmware, ModelId, Target } from '../../core/facts';
import {
  drawGallery,
  Loader,
  Page,
  PhoneContext,
  type GalleryView,
  type PhoneOptions,
} from '../../core/phone';
import { localForms, type Project } from '../../core/project';
import { systemClock } from '../../network/clock';
import { HttpTransport } from '../../network/transport';
import type { FromGalleryView, GalleryState } from '../../webview/gallery/messages';
import { showingInputErrors } from '../base/commands';
import { whenTrusted } from '../base/trust';
import { GALLERY_VIEW } from '../base/view-types';
import { loadWebviewPage } from '../base/webview-page';
import { fileAt } from '../workspace/documents';
import { pageFiles } from '../workspace/page-files';
import { browserKindFor, resolveRequest, type RequestedPage } from '../workspace/requested-page';
import { targetOf } from '../workspace/targets';

/** Opens the phone as that model. Without a file, the phone keeps its page. */
type OpenModel = (model: ModelId, file: vscode.Uri | undefined, idle: boolean) => Promise<void>;

/** What the gallery asks of the preview. */
export interface GalleryHost {
  readonly openModel: OpenModel;
  /** The parameters that a new phone would have for that page. */
  readonly parametersFor: (requested: RequestedPage, target: Target) => Promise<ReadonlyMap<string, string>>;
}

/** A page that the emulated phone loaded. */
export interface Received {
  readonly project: Project | undefined;
  readonly firmware: Firmware;
  readonly page: Page;
  readonly idle: boolean;
  readonly parameters: ReadonlyMap<string, string>;
}

const MEMORY = 'microbrowser.gallery';
const NO_PAGE = 'Preview a page, or open one on the phone, to see it on all models.';

export function createGalleryWebview(): vscode.WebviewPanel {
  const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
  return vscode.window.createWebviewPanel(GALLERY_VIEW, 'All Models', place);
}

/** Keeps the webview's screens up to date with one page: a local file as it is typed, or one from the phone. */
export class GalleryPanel {
  private readonly transport = new HttpTransport();
  private view: GalleryView = { idle: false, wholePage: false };
  private file: vscode.Uri | undefined;
  private page: Page | undefined;
  private isServed = false;
  /** Set while the phone keeps the page up to date. */
  private received: Received | undefined;
  private readonly subscriptions: vscode.Disposable;
  private isDisposed = false;
  private updating: AbortController | undefined;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly context: vscode.ExtensionContext,
    private readonly host: GalleryHost,
  ) {
    loadWebviewPage(panel, context.extensionUri, 'gallery');
    this.subscriptions = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromGalleryView) =>
        showingInputErrors(() => this.receive(message)),
      ),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        const isEdited = contentChanges.length > 0 && document.uri.toString() === this.file?.toString();
        // A server sees only what is saved.
        if (isEdited && !this.received && !this.isServed) this.reload();
      }),
      // Pictures, included files and the project file all have a part in the page.
      vscode.workspace.onDidSaveTextDocument(this.reload.bind(this)),
    );
    panel.onDidDispose(this.dispose.bind(this));
  }

  reveal(): void {
    this.panel.reveal(undefined, true);
  }

  async showFile(file: vscode.Uri): Promise<void> {
    this.view = { ...this.view, idle: browserKindFor(await resolveRequest({ file })) === 'idle' };
    this.file = file;
    this.page = this.received = undefined;
    await this.update();
  }

  async showLastFile(): Promise<void> {
    const last = this.context.workspaceState.get<{ file?: string; view: GalleryView }>(MEMORY);
    if (!last) return;
    this.view = last.view;
    this.file = last.file === undefined ? undefined : vscode.Uri.parse(last.file);
    await this.update();
  }

  showReceived(received: Received): void {
    const { page, idle } = received;
    // The user's choice of view lasts until the phone changes over to its other browser.
    if (idle !== (this.received?.idle ?? false)) this.view = { ...this.view, idle };
    const isLocal = page.url !== null && !isWebUrl(page.url);
    this.file = isLocal ? fileAt(page.url) : undefined;
    this.page = page;
    this.received = received;
    void this.update();
  }

  /** From now on the gallery itself follows the edits of a local page. */
  forgetPhone(): void {
    this.received = undefined;
  }

  /** The tab stays, so that it comes back with the window. */
  dispose(): void {
    this.isDisposed = true;
    this.subscriptions.dispose();
    this.updating?.abort();
    void this.transport.close();
  }

  private async receive(message: FromGalleryView): Promise<void> {
    switch (message.type) {
      case 'ready':
        return this.update();
      case 'view':
        this.view = message.view;
        return this.update();
      case 'open':
        return this.host.openModel(message.model, this.received ? undefined : this.file, this.view.idle);
    }
  }

  private reload(): void {
    if (this.file && !this.received) this.page = undefined;
    void this.update();
  }

  /** Each update overtakes the one before. A hidden webview says `ready` when it is shown again. */
  private async update(): Promise<void> {
    this.updating?.abort();
    const { signal } = (this.updating = new AbortController());
    const { view, file } = this;
    void this.context.workspaceState.update(MEMORY, { file: file?.toString(), view });
    if (this.isDisposed || !this.panel.visible) return;
    const content = await this.draw(signal).catch((error: unknown) => ({
      subject: messageOf(error),
      screens: [],
    }));
    if (signal.aborted) return;
    // A restored webview loads only once its restoring has ended, so waiting for delivery would never end.
    void this.panel.webview.postMessage({ type: 'state', view, ...content } satisfies GalleryState);
  }

  private async draw(signal: AbortSignal): Promise<Pick<GalleryState, 'subject' | 'screens'>> {
    const { file, received } = this;
    const requested = await resolveRequest({ file });
    const { url } = requested;
    const project = received?.project ?? requested.project;
    const target = targetOf(file, project);
    const parameters = received?.parameters ?? (await this.host.parametersFor(requested, target));
    const phone = this.phoneOptions(project, parameters);
    const { firmware } = received ?? target;
    const loader = new Loader(new PhoneContext({ ...phone, target }));
    this.isServed = url !== undefined && isWebUrl(url);
    const page = this.page ?? (url && (await loader.load({ url }, signal)));
    if (signal.aborted || !(page instanceof Page)) return { subject: NO_PAGE, screens: [] };
    this.page = page;
    const targets = project?.models.map(({ id }) => id) ?? [];
    return {
      subject: file ? vscode.workspace.asRelativePath(file) : (page.url ?? 'The pushed page'),
      screens: await drawGallery(page, { ...this.view, phone, firmware, targets }),
    };
  }

  private phoneOptions(
    project: Project | undefined,
    parameters: PhoneOptions['parameters'],
  ): Omit<PhoneOptions, 'target'> {
    const files = pageFiles(() => this.file);
    return {
      parameters,
      transport: whenTrusted(this.transport),
      clock: systemClock,
      files,
      localForms: localForms(project, files),
    };
  }
}
