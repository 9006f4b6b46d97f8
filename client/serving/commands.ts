import path from 'node:path';
import * as vscode from 'vscode';
import { InputError, messageOf } from '../../core/base';
import { CONFIG_FILE, generateConfig, installSteps } from '../../core/config';
import { FIRMWARE, type Firmware } from '../../core/facts';
import { PROJECT_FILE, type Project } from '../../core/project';
import { errorCode } from '../../network/error-code';
import { createFileAtomically } from '../../network/write-file';
import { plainText } from '../base/commands';
import { rootProjectFile } from '../workspace/folders';
import { projectOf, targetOf } from '../workspace/targets';
import { configuredPort } from './address-servers';
import { chooseAddress } from './choose-address';
import { folderToServe } from './folders';
import type { Serving } from './serving';

const GENERATE = 'Generate Phone Configuration';

export async function serveOnLan(serving: Serving, file: vscode.Uri | undefined): Promise<void> {
  const place = file ?? rootProjectFile();
  const servers = await serving.serveOnLan(folderToServe(place, place && (await projectOf(place))));
  if (!servers) return;
  const message = `Serving at ${servers.urls.appPort ?? ''}, which must be the phones' apps.push.serverRootURL. Click the status bar to stop.`;
  void vscode.window.showInformationMessage(message);
}

export async function generatePhoneConfig(serving: Serving, file: vscode.Uri | undefined): Promise<void> {
  const place = file?.scheme === 'file' ? file : rootProjectFile();
  const project = place && (await projectOf(place));
  const firmware = await chooseFirmware(targetOf(place, project).firmware);
  if (!firmware) return;
  const address =
    serving.lanAddress ?? (await chooseAddress(GENERATE, 'Where the phone reaches this machine'));
  if (address === undefined) return;
  const server = await chooseServer(project);
  if (!server) return;

  const ports = { appPort: configuredPort('appPort'), reportPort: configuredPort('reportPort') };
  const content = generateConfig({ firmware, address, appUrl: server.appUrl, ...ports });
  const folder = folderToServe(place, project);
  const saved = folder && (await writeUnderFreeName(folder.fsPath, content));
  await vscode.window.showTextDocument(
    await (saved
      ? vscode.workspace.openTextDocument(saved)
      : vscode.workspace.openTextDocument({ content, language: 'xml' })),
  );
  const steps = installSteps(path.basename(saved ?? CONFIG_FILE)).join(' ');
  const actions = serving.lanAddress === undefined ? ['Serve on the LAN…'] : [];
  void vscode.window.showInformationMessage(plainText(steps), ...actions).then(async (action) => {
    if (action) await vscode.commands.executeCommand('microbrowser.serveOnLan', place);
  });
}

async function chooseFirmware(usual: Firmware): Promise<Firmware | undefined> {
  const items = [...new Set([usual, ...Object.values(FIRMWARE)])].map((firmware) => ({
    label: `Firmware ${firmware.id}`,
    firmware,
  }));
  const placeHolder = 'The version that the phone runs';
  return (await vscode.window.showQuickPick(items, { title: GENERATE, placeHolder }))?.firmware;
}

async function chooseServer(project: Project | undefined): Promise<{ appUrl?: string } | undefined> {
  if (project?.appUrl === undefined) return {};
  const items = [
    {
      label: 'Your server',
      description: `the appUrl of ${PROJECT_FILE}, for templates`,
      appUrl: project.appUrl,
    },
    { label: 'The built-in server', description: 'for plain pages and forms' },
  ];
  return vscode.window.showQuickPick(items, {
    title: GENERATE,
    placeHolder: 'Where the phone fetches pages',
  });
}

async function writeUnderFreeName(folder: string, content: string): Promise<string> {
  for (let copy = 1; ; copy++) {
    const file = path.join(folder, copy === 1 ? CONFIG_FILE : CONFIG_FILE.replace('.', `-${copy}.`));
    try {
      await createFileAtomically(file, content);
      return file;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw new InputError(`Cannot write ${file}: ${messageOf(error)}`);
    }
  }
}
