import * as vscode from 'vscode';
import { isWebUrl } from '../../core/base';
import { keysForClick, type Page, type Phone } from '../../core/phone';
import { formAt } from '../../core/project';
import type { Point } from '../../core/screen';
import type { FromPhoneView, PanelAction, ToPhoneView } from '../../webview/phone/messages';
import { copyText, showingInputErrors } from '../base/commands';
import { loadWebviewPage } from '../base/webview-page';
import { fileAt } from '../workspace/documents';
import { chooseConfig, saveScreen } from './dialogs';
import { giveToNeighbour } from './neighbours';
import { panelState, trafficEntry } from './panel-state';
import { RECEIVED_URI, ReceivedSource } from './received-source';
import type { Recording } from './recording';
import type { PreviewSession } from './session';
import { SourceLink } from './source-link';
import { stateChanges, type Shown } from './state-changes';

/** The actions of the panel that concern more than its own phone. */
interface PanelOwner {
  openAddress(typed: string): Promise<void>;
  askAddress(): Promise<void>;
  readonly gallery: { show(file: undefined): Promise<void> };
}

/** The phone, or the recorder that stands in front of it. */
type PhoneInput = Phone | Recording['recorder'];

/** Shows a session in a webview, and passes the user's input back to it. Closing the panel ends the session. */
export class PhonePanel {
  private readonly source: ReceivedSource;
  private readonly link: SourceLink;
  private drawing: NodeJS.Immediate | undefined;
  private shown: Shown | undefined;
  /** The inputs that a recording holds back until the phone has settled. */
  private waitingInputs = 0;
  private isClosed = false;

  constructor(
    readonly view: vscode.WebviewPanel,
    readonly session: PreviewSession,
    extension: vscode.Uri,
    private readonly owner: PanelOwner,
  ) {
    const { phone } = session;
    const draw = this.draw.bind(this);
    this.source = new ReceivedSource(session);
    this.link = new SourceLink(phone, {
      uriOf: this.sourceOf.bind(this),
      revealOrigin: this.source.revealOrigin.bind(this.source),
      onHighlight: draw,
    });
    session.onDidChange(draw);
    this.source.onDidChange(draw);
    phone.onLog(draw);
    phone.onSound((sound) => {
      this.post({ type: 'sound', sound });
    });
    view.webview.onDidReceiveMessage((message: FromPhoneView) =>
      showingInputErrors(() => this.receive(message)),
    );
    view.onDidChangeViewState(draw);
    view.onDidDispose(() => {
      this.isClosed = true;
      // Closing the phone must not lose what has been recorded.
      void showingInputErrors(() => session.endRecording()?.save());
      clearImmediate(this.drawing);
      vscode.Disposable.from(this.link, this.source, session).dispose();
    });
    view.title = phone.target.model.name;
    loadWebviewPage(view, extension, 'phone');
  }

  async run(action: PanelAction): Promise<void> {
    const { session, owner } = this;
    switch (action) {
      case 'askAddress':
        return owner.askAddress();
      case 'allModels':
        return owner.gallery.show(undefined);
      case 'reload':
        return session.reload();
      case 'togglePin':
        return session.togglePin();
      case 'addPhone':
        session.office.add();
        return;
      case 'reboot':
        return session.reboot();
      case 'chooseConfig':
        return chooseConfig(session);
      case 'saveScreen':
        return saveScreen(session.phone, session.choices.requested.file);
      case 'showSource':
        return this.source.show(this.otherColumn);
      case 'showOrigin': {
        const page = (session.phone.page ?? session.phone.idleWindow)?.page;
        return this.source.showOrigin(this.otherColumn, page && this.sourceOf(page));
      }
      case 'setUpApp':
        return vscode.commands.executeCommand('microbrowser.setUpApp');
      case 'copyCurl':
        return copyText(session.simulator.access?.curl ?? '');
      case 'copyAddress':
        return copyText(session.simulator.access?.address ?? '');
      case 'console':
        return vscode.commands.executeCommand('microbrowser.console');
      case 'record':
        return session.startRecording();
      case 'addExpectation':
        return session.recording?.askExpectation();
      case 'addScreenshot':
        return session.recording?.addScreenshot();
      case 'stopRecording':
        return session.endRecording()?.save();
      case 'discardRecording':
        return session.endRecording()?.discard();
      case 'clearLog':
        session.traffic.clear();
        this.draw();
    }
  }

  private get otherColumn(): vscode.ViewColumn {
    return this.view.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
  }

  private async receive(message: FromPhoneView): Promise<void> {
    const { session } = this;
    switch (message.type) {
      case 'ready':
        this.shown = undefined;
        session.traffic.reportAgain();
        this.draw();
        return;
      case 'model':
        return session.setModel(message.id);
      case 'firmware':
        return session.setFirmware(message.id);
      case 'browserKind':
        return session.setBrowserKind(message.browserKind);
      case 'open':
        return this.owner.openAddress(message.address);
      case 'action':
        return this.run(message.action);
      case 'lcdClick':
        return this.click(message.point);
      case 'inspect':
        return this.link.reveal(message.point);
      case 'press':
        return this.give((input) => input.press(message.key));
      case 'text':
        return this.give((input) => input.type(message.text));
      case 'farEnd':
        return this.give((input) => input.actAsFarEnd(message.id, message.details));
      case 'neighbour':
        session.refuseWhileRecording();
        giveToNeighbour(session.office, message.id, message.input);
    }
  }

  private async give(act: (input: PhoneInput) => unknown): Promise<void> {
    const { recording, phone } = this.session;
    if (!recording) {
      act(phone);
      return;
    }
    this.waitingInputs++;
    try {
      await act(recording.recorder);
    } finally {
      this.waitingInputs--;
    }
  }

  private async click(point: Point): Promise<void> {
    const { phone, recording, received } = this.session;
    // The keys for a click fit only the screen that was clicked, which a waiting input is about to change.
    if (recording && this.waitingInputs > 0) return;
    const keys = keysForClick(phone, point);
    const page = (phone.page ?? phone.idleWindow)?.page;
    if (keys.length > 0) await Promise.all(keys.map((key) => this.give((input) => input.press(key))));
    else if (page?.error && received)
      await (this.sourceOf(page) === RECEIVED_URI ? this.run('showOrigin') : this.link.reveal(point));
  }

  /** What a server or a form has made has no file of its own. */
  private sourceOf({ url }: Page): vscode.Uri {
    const { project } = this.session.choices.requested;
    if (url === null || isWebUrl(url) || (project && formAt(project, url))) return RECEIVED_URI;
    return fileAt(url);
  }

  /** Changes that happen together are sent to the webview as one frame. */
  private draw(): void {
    if (this.isClosed) return;
    this.drawing ??= setImmediate(() => {
      this.drawing = undefined;
      this.view.title = this.session.phone.target.model.name;
      if (!this.view.visible) return;
      this.sendState();
      // The log goes second, so that the pixels do not wait for it.
      this.sendTraffic();
    });
  }

  private sendState(): void {
    const before = this.shown;
    this.shown = {
      state: panelState(this.session, this.source.problemCount, this.link.highlights()),
      frame: this.session.phone.frame(),
    };
    const state = stateChanges(before, this.shown);
    if (state) this.post({ type: 'state', state });
  }

  private sendTraffic(): void {
    const changes = this.session.traffic.takeChanges();
    if (changes)
      this.post({ type: 'traffic', added: changes.added.map(trafficEntry), removed: changes.removed });
  }

  /** VS Code discards a hidden webview, which asks for the whole state when it is shown again. */
  private post(message: ToPhoneView): void {
    if (!this.isClosed && this.view.visible) void this.view.webview.postMessage(message);
  }
}
