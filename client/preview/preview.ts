import * as vscode from 'vscode';
import { InputError, isWebUrl } from '../../core/base';
import type { Target } from '../../core/facts';
import { isOnApp } from '../../core/project';
import type { BrowserKind, PanelAction } from '../../webview/phone/messages';
import type { AppRunner } from '../app/app-runner';
import { setUpApp } from '../app/set-up';
import { PHONE_VIEW } from '../base/view-types';
import { showingInputErrors } from '../base/commands';
import { Gallery } from '../gallery/gallery';
import type { UserClaims } from '../language/claims';
import { editableSchemes } from '../language/schemes';
import { resolveAddress } from '../workspace/address';
import { documentFor, fileAt, urlOf } from '../workspace/documents';
import { exists, workspaceFolderUrls } from '../workspace/folders';
import {
  browserKindFor,
  resolveRequest,
  type PreviewRequest,
  type RequestedPage,
} from '../workspace/requested-page';
import { targetOf } from '../workspace/targets';
import { usualParameters, type Choices } from './choices';
import { followActiveEditor } from './follow-editor';
import { PhonePanel } from './phone-panel';
import { loadChoices, saveChoices, savedPort } from './saved-choices';
import { PreviewSession } from './session';

/** The one phone beside the editor. */
export class Preview {
  readonly gallery: Gallery;
  /** Each hook is called with every new session. What it returns is disposed of when that session ends. */
  readonly sessionHooks = new Set<(session: PreviewSession) => vscode.Disposable | undefined>();
  private panel: PhonePanel | undefined;
  private opening: Promise<PhonePanel> | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly claims: UserClaims,
    private readonly apps: AppRunner,
  ) {
    this.gallery = new Gallery(context, {
      parametersFor: usualParameters,
      openModel: async (model, file, idle) => {
        const session = file
          ? await this.show({ file }, idle ? 'idle' : 'browser')
          : await this.reveal(undefined);
        await session.setModel(model);
      },
    });
  }

  get session(): PreviewSession | undefined {
    return this.panel?.session;
  }

  /** The active editor's file, else the one on the phone. */
  get fileInFront(): vscode.Uri | undefined {
    return activeFile() ?? this.panel?.session.choices.requested.file;
  }

  async showResource(resource: vscode.Uri | undefined, browserKind?: BrowserKind): Promise<void> {
    const file = resource ?? activeFile();
    if (!file && this.panel) {
      const session = await this.reveal(undefined);
      if (browserKind) await session.setBrowserKind(browserKind);
      return;
    }
    const { uri } = await documentFor(file);
    const { url, project } = await resolveRequest({ file: uri });
    if (url === undefined && project?.appUrl === undefined && uri.scheme === 'file')
      await setUpApp(uri, this.apps, true);
    await this.show({ file: uri }, browserKind);
    this.claims.notePreview(uri);
  }

  /** Writes the project file, and shows the page on the phone again, or else the one that the app starts with. */
  async setUpApp(): Promise<void> {
    const shown = this.session?.choices.requested.file;
    const done = await setUpApp(shown ?? activeFile(), this.apps, false);
    if (!done) return;
    if (!shown)
      await vscode.window.showTextDocument(vscode.Uri.parse(done.projectUrl), {
        viewColumn: vscode.ViewColumn.One,
      });
    const file = shown ?? (done.startUrl === undefined ? undefined : vscode.Uri.parse(done.startUrl));
    if (file) await this.show({ file });
  }

  /** A phone with no page, for the app of that file. It keeps its model if that is one of the targets. */
  async startOver(file: vscode.Uri, targets: readonly Target[]): Promise<PreviewSession> {
    await this.apps.ensure((await resolveRequest({ file })).project);
    const session = await this.reveal(file);
    const target = targets.find(({ model }) => model === session.phone.target.model) ?? targets[0];
    if (target) {
      await session.setModel(target.model.id);
      await session.setFirmware(target.firmware.id);
    }
    session.phone.restoreIdle();
    return session;
  }

  /** A page that comes from a server is loaded in the phone first, since the gallery shows what the phone received. */
  async showAllModels(resource: vscode.Uri | undefined): Promise<void> {
    const file = resource ?? activeFile();
    const isPlain = file && (await resolveRequest({ file })).url === urlOf(file);
    if (file && !isPlain) await this.show({ file });
    await this.gallery.show(isPlain ? file : undefined);
  }

  /** Starts from what is on the phone, or else from the page in the editor. */
  async record(resource: vscode.Uri | undefined): Promise<void> {
    if (resource ?? this.session?.choices.requested.url === undefined) await this.showResource(resource);
    await (await this.reveal(undefined)).startRecording();
  }

  async askAddress(): Promise<void> {
    const { address, project } =
      this.panel?.session.choices.requested ?? (await resolveRequest({ file: activeFile() }));
    const typed = await vscode.window.showInputBox({
      title: 'Open URL in Phone',
      placeHolder: 'localhost:8000/index.php',
      value: address ?? project?.appUrl,
    });
    if (typed?.trim()) await this.openAddress(typed);
  }

  async openAddress(typed: string): Promise<void> {
    const url = await resolveAddress(typed, {
      page: this.panel?.session.phone.screen().url ?? null,
      folders: workspaceFolderUrls(),
      exists,
    });
    if (isWebUrl(url)) {
      await this.show({ file: this.panel?.session.choices.requested.file ?? activeFile(), address: url });
      return;
    }
    await this.show({ file: fileAt(url), address: vscode.Uri.parse(url).query ? url : undefined });
  }

  async run(action: PanelAction): Promise<void> {
    if (!this.opening)
      throw new InputError('No phone is open. Run Open Phone Preview or Open URL in Phone first.');
    await (await this.opening).run(action);
  }

  /** Opens the panel if need be, with the model and the configuration that are set for `file`. */
  async reveal(file: vscode.Uri | undefined): Promise<PreviewSession> {
    if (!this.opening)
      return (await this.open(() => choicesFor({ file }, 'browser', { blank: true }))).session;
    const { view, session } = await this.opening;
    view.reveal(undefined, true);
    return session;
  }

  /** A hidden tab is restored only when it is looked at, and by then another phone may be open. */
  async restore(view: vscode.WebviewPanel): Promise<void> {
    if (this.opening) {
      view.dispose();
      return;
    }
    await this.open(async () => {
      const choices = await loadChoices(this.context.workspaceState);
      await this.startAppFor(choices.requested);
      return choices;
    }, view);
  }

  /** The panel's tab stays, so that it comes back with the window. */
  dispose(): void {
    this.gallery.dispose();
    this.panel?.session.dispose();
  }

  /** The phone opens even when the app does not start, so that it can try again. */
  private startAppFor({ project, url }: RequestedPage): Promise<void> {
    return showingInputErrors(() => this.apps.ensure(isOnApp(project, url) ? project : undefined));
  }

  private async show(request: PreviewRequest, browserKind?: BrowserKind): Promise<PreviewSession> {
    await this.startAppFor(await resolveRequest({ file: this.session?.choices.requested.file, ...request }));
    if (!this.opening) return (await this.open(() => choicesFor(request, browserKind))).session;
    const session = await this.reveal(request.file);
    await session.show(request, browserKind);
    return session;
  }

  private async open(choose: () => Promise<Choices>, view?: vscode.WebviewPanel): Promise<PhonePanel> {
    this.opening = choose()
      .then((choices) => PreviewSession.start(choices, savedPort(this.context.workspaceState)))
      .then((session) => this.attach(session, view ?? createView()));
    try {
      return await this.opening;
    } catch (error) {
      this.opening = undefined;
      throw error;
    }
  }

  private attach(session: PreviewSession, view: vscode.WebviewPanel): PhonePanel {
    this.panel = new PhonePanel(view, session, this.context.extensionUri, this);
    const save = (): void => {
      saveChoices(this.context.workspaceState, session.choices);
    };
    const subscriptions = vscode.Disposable.from(
      session.onDidChange(save),
      followActiveEditor(session, this.claims),
      new vscode.Disposable(this.gallery.follow(session)),
      ...[...this.sessionHooks].flatMap((hook) => hook(session) ?? []),
    );
    view.onDidDispose(() => {
      subscriptions.dispose();
      this.panel = this.opening = undefined;
      announce(false);
    });
    save();
    announce(true);
    return this.panel;
  }
}

/** A `blank` phone takes the settings of the file without opening it. */
async function choicesFor(
  request: PreviewRequest,
  browserKind?: BrowserKind,
  { blank = false } = {},
): Promise<Choices> {
  const found = await resolveRequest(request);
  const requested = blank ? { ...found, url: undefined, notices: [] } : found;
  const target = targetOf(request.file, requested.project);
  return {
    target,
    requested,
    browserKind: browserKind ?? browserKindFor(requested),
    configUrls: undefined,
  };
}

function createView(): vscode.WebviewPanel {
  return vscode.window.createWebviewPanel(PHONE_VIEW, 'Phone', {
    viewColumn: vscode.ViewColumn.Beside,
    preserveFocus: true,
  });
}

function activeFile(): vscode.Uri | undefined {
  const uri = vscode.window.activeTextEditor?.document.uri;
  return uri && editableSchemes().includes(uri.scheme) ? uri : undefined;
}

function announce(isOpen: boolean): void {
  void vscode.commands.executeCommand('setContext', 'microbrowser.phoneOpen', isOpen);
}
