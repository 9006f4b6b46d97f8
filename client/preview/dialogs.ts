import * as vscode from 'vscode';
import { hidePasswords, InputError, messageOf } from '../../core/base';
import { encodePng } from '../../core/media';
import type { Phone } from '../../core/phone';
import { plainText } from '../base/commands';
import { urlOf } from '../workspace/documents';
import { folderBeside } from '../workspace/folders';
import { saveFile } from '../workspace/save-file';
import { askBootServer, explanationOf, readWithBootServers } from './boot-server';
import { fileName } from './configuration';
import type { PreviewSession } from './session';

const MOST_OFFERED_FILES = 100;

export async function chooseConfig(session: PreviewSession): Promise<void> {
  const { requested, configuration } = session.choices;
  const ofProject = requested.project?.config ?? [];
  const found = await vscode.workspace.findFiles('**/*.cfg', '**/node_modules/**', MOST_OFFERED_FILES);
  const browse = { label: '$(folder-opened) Browse…', description: 'one or several files', urls: [] };
  const server = { label: '$(cloud-download) Provisioning server…', description: 'by its URL', urls: [] };
  const choice = await vscode.window.showQuickPick(
    [
      {
        label: "The project's files",
        description: ofProject.map(fileName).join(', ') || 'none',
        urls: undefined,
      },
      { label: 'No files', description: 'takes every push, with the previewed page as home', urls: [] },
      ...found.map((uri) => ({ label: vscode.workspace.asRelativePath(uri), urls: [urlOf(uri)] })),
      browse,
      server,
    ],
    {
      title: 'Phone Configuration',
      placeHolder: `Now: ${configuration.urls.map(fileName).join(', ') || 'no files'}. A master file brings those that it lists.`,
    },
  );
  if (choice === server) return bootFromServer(session);
  if (choice !== browse) {
    if (choice) await session.setConfigUrls(choice.urls);
    return;
  }
  const files = await vscode.window.showOpenDialog({
    title: 'Phone Configuration',
    canSelectMany: true,
    filters: { 'Configuration files': ['cfg', 'xml'] },
  });
  if (files) await session.setConfigUrls(files.map(urlOf));
}

/** Boots the phone from the server, and shows what its files amount to. */
export async function bootFromServer(session: PreviewSession): Promise<void> {
  const url = await askBootServer();
  if (url === undefined) return;
  await session.setConfigUrls([url]);
  const { target, certificates } = session.choices;
  const content = hidePasswords(
    explanationOf(await readWithBootServers([url], target, certificates.pems), target),
  );
  const document = await vscode.workspace.openTextDocument({ content });
  await vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.One });
}

/** The picture is taken first, because the screen may change while the dialog is open. */
export async function saveScreen(phone: Phone, beside: vscode.Uri | undefined): Promise<void> {
  const frame = phone.frame();
  const folder = folderBeside(beside);
  const file = await vscode.window.showSaveDialog({
    title: 'Save Screen as PNG',
    defaultUri: folder && vscode.Uri.joinPath(folder, `screen-${phone.target.model.id}.png`),
    filters: { 'PNG image': ['png'] },
  });
  if (!file) return;
  try {
    await saveFile(file, encodePng(frame));
  } catch (error) {
    throw new InputError(`Cannot save the screen: ${messageOf(error)}`);
  }
  void vscode.window.showInformationMessage(plainText(`Saved ${vscode.workspace.asRelativePath(file)}.`));
}
