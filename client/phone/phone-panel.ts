import * as vscode from 'vscode';
import { MODELS } from '../../core/facts/models';
import type { FromPhoneView, ToPhoneView } from '../../webview/phone/messages';
import { loadWebviewPage } from '../webview-page';
import type { Simulator } from './simulator';

const MODEL_CHOICES = MODELS.map(({ id, name, display }) => ({ id, label: `${name} (${display.id})` }));

/** Shows a simulated phone in a webview, and passes the user's input back to it. */
export class PhonePanel {
  private readonly panel = vscode.window.createWebviewPanel('microbrowser.phone', 'Phone', {
    viewColumn: vscode.ViewColumn.Beside,
    preserveFocus: true,
  });
  readonly onDidClose = this.panel.onDidDispose;

  constructor(
    extension: vscode.Uri,
    private readonly simulator: Simulator,
  ) {
    loadWebviewPage(this.panel.webview, extension, 'phone');
    this.panel.webview.onDidReceiveMessage((message: FromPhoneView) => {
      this.receive(message);
    });
    this.onDidClose(
      simulator.phone.onChange(() => {
        this.draw();
      }),
    );
  }

  reveal(): void {
    this.panel.reveal(undefined, true);
  }

  dispose(): void {
    this.panel.dispose();
  }

  private receive(message: FromPhoneView): void {
    switch (message.type) {
      case 'ready':
        this.draw();
        return;
      case 'model':
        this.simulator.setModel(message.id);
        return;
      case 'press':
        this.simulator.phone.press(message.key);
    }
  }

  private draw(): void {
    const { phone } = this.simulator;
    this.panel.title = phone.target.model.name;
    const state = { models: MODEL_CHOICES, screen: phone.screen(), rgba: phone.frame().rgba };
    void this.panel.webview.postMessage({ type: 'state', state } satisfies ToPhoneView);
  }
}
