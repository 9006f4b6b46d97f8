import * as vscode from 'vscode';
import type { PanelAction } from '../../webview/phone/messages';
import { registerCommand } from '../base/commands';
import type { Lazy } from '../base/lazy';
import { CONSOLE_VIEW, GALLERY_VIEW, PHONE_VIEW } from '../base/view-types';
import { documentFor } from '../workspace/documents';
import type { PhoneTools } from './tools';

/** The commands that do what a button of the panel does. */
const ACTIONS = new Map<`microbrowser.${string}`, PanelAction>([
  ['microbrowser.reloadPage', 'reload'],
  ['microbrowser.reboot', 'reboot'],
  ['microbrowser.togglePin', 'togglePin'],
  ['microbrowser.chooseConfig', 'chooseConfig'],
  ['microbrowser.saveScreen', 'saveScreen'],
  ['microbrowser.showReceivedSource', 'showSource'],
  ['microbrowser.stopRecording', 'stopRecording'],
]);

/** This runs at activation, so it imports nothing of the emulator. */
export function registerPhoneCommands(tools: Lazy<PhoneTools>): vscode.Disposable {
  const command = (
    id: `microbrowser.${string}`,
    run: (loaded: PhoneTools, resource: vscode.Uri | undefined) => Promise<void> | void,
  ): vscode.Disposable => registerCommand(id, async (resource) => run(await tools.get(), resource));

  return vscode.Disposable.from(
    command('microbrowser.preview', ({ preview }, resource) => preview.showResource(resource)),
    command('microbrowser.previewIdle', ({ preview }, resource) => preview.showResource(resource, 'idle')),
    command('microbrowser.previewAllModels', ({ preview }, resource) => preview.showAllModels(resource)),
    command('microbrowser.setUpApp', ({ preview }) => preview.setUpApp()),
    command('microbrowser.addPhone', async ({ preview }) => {
      (await preview.reveal(preview.fileInFront)).office.add();
    }),
    command('microbrowser.bootFromServer', async ({ preview }) =>
      (await import('../preview/dialogs')).bootFromServer(await preview.reveal(preview.fileInFront)),
    ),
    command('microbrowser.openUrl', ({ preview }) => preview.askAddress()),
    command('microbrowser.recordScenario', ({ preview }, resource) => preview.record(resource)),
    command('microbrowser.push', async ({ preview, push }, resource) => {
      await push.run(await documentFor(resource ?? preview.fileInFront));
    }),
    command('microbrowser.console', (loaded) => {
      loaded.console.show();
    }),
    command('microbrowser.serveOnLan', async ({ preview, serving }, resource) =>
      (await import('../serving/commands')).serveOnLan(serving, resource ?? preview.fileInFront),
    ),
    command('microbrowser.stopServing', ({ serving }) => serving.stop()),
    command('microbrowser.generateConfig', async ({ preview, serving }, resource) =>
      (await import('../serving/commands')).generatePhoneConfig(serving, resource ?? preview.fileInFront),
    ),
    ...[...ACTIONS].map(([id, action]) => command(id, ({ preview }) => preview.run(action))),
    vscode.window.registerWebviewPanelSerializer(PHONE_VIEW, {
      deserializeWebviewPanel: async (panel) => (await tools.get()).preview.restore(panel),
    }),
    vscode.window.registerWebviewPanelSerializer(CONSOLE_VIEW, {
      deserializeWebviewPanel: async (panel) => {
        (await tools.get()).console.restore(panel);
      },
    }),
    vscode.window.registerWebviewPanelSerializer(GALLERY_VIEW, {
      deserializeWebviewPanel: async (panel) => (await tools.get()).preview.gallery.restore(panel),
    }),
  );
}
