import * as vscode from 'vscode';
import { showingInputErrors } from '../base/commands';
import { CONSOLE_VIEW } from '../base/view-types';
import type { Preview } from '../preview/preview';
import type { PushPreparer } from '../push/preparer';
import type { PushSender } from '../push/sender';
import type { RemoteControl } from '../remote/remote-control';
import type { Serving } from '../serving/serving';
import { ConsoleActions } from './actions';
import { ConsolePanel } from './console-panel';

interface ConsoleTools {
  readonly remote: RemoteControl;
  readonly preview: Preview;
  readonly serving: Serving;
  readonly preparer: PushPreparer;
  readonly sender: PushSender;
}

/** The one console of the window. While it is open, the report listener runs. */
export class PhoneConsole {
  private panel: ConsolePanel | undefined;

  constructor(
    private readonly tools: ConsoleTools,
    private readonly extension: vscode.Uri,
  ) {
    tools.preview.sessionHooks.add(() => {
      if (this.panel) this.listen();
      return undefined;
    });
  }

  /** It opens in the first column, so that the phone beside the editor stays in sight. */
  show(): void {
    if (this.panel) this.panel.view.reveal();
    else this.restore(vscode.window.createWebviewPanel(CONSOLE_VIEW, 'Phone Console', vscode.ViewColumn.One));
  }

  /** A hidden tab is restored only when it is looked at, and by then another console may be open. */
  restore(view: vscode.WebviewPanel): void {
    if (this.panel) {
      view.dispose();
      return;
    }
    const { remote, preview, serving, preparer, sender } = this.tools;
    const actions = new ConsoleActions(remote, preview, preparer, sender);
    this.panel = new ConsolePanel(view, { remote, sender, serving, actions }, this.extension);
    view.onDidDispose(() => {
      this.panel = undefined;
      sender.cancel();
      preview.session?.office.postPollsTo(undefined);
      void serving.stopListeningLocally();
    });
    this.listen();
  }

  /** The tab stays, so that it comes back with the window. */
  dispose(): void {
    this.panel?.dispose();
  }

  private listen(): void {
    if (!vscode.workspace.isTrusted) return;
    void showingInputErrors(async () => {
      await this.tools.remote.listen();
    });
  }
}
