import * as vscode from 'vscode';

const OFFER = 'setUpOffer';
const SET_UP = 'Set Up';

/**
 * Offers once to set up a workspace that has phone pages and no project file. A workspace is searched when it is
 * first opened, and after that only when a file in it has shown a sign of the phones.
 */
export async function offerSetUp(storage: vscode.Memento, occasion: 'start' | 'sign'): Promise<void> {
  const state = () => storage.get<'searched' | 'settled'>(OFFER);
  if (state() === 'settled' || (occasion === 'start' && state() === 'searched')) return;
  const found = await (await import('../workspace/survey')).surveyWorkspace();
  if (state() === 'settled') return;
  await storage.update(OFFER, found.hasProject || found.pages > 0 ? 'settled' : 'searched');
  if (found.hasProject || found.pages === 0) return;
  const message =
    'This folder has pages for Polycom phones. Set it up, to preview them on an emulated phone?';
  if ((await vscode.window.showInformationMessage(message, SET_UP)) === SET_UP)
    await vscode.commands.executeCommand('microbrowser.setUpApp');
}
