import { readdir } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { MODELS, type Model } from '../../core/facts';
import { TEMPLATES, worksOn, type Starter, type TargetChoice } from '../../core/project';
import { findObstacle, readTemplate, writeApp, type AppFiles } from '../../network/new-app';
import { plainText } from '../base/commands';

const TITLE = 'New Phone App';
const ASKING = { title: TITLE, ignoreFocusOut: true, matchOnDescription: true };

/** Asks what to create and where, and gives the app's folder. Undefined when the user gives up. */
export async function createApp(clicked: vscode.Uri | undefined): Promise<vscode.Uri | undefined> {
  const template = await chooseTemplate();
  const target = template && (await chooseTarget(template));
  if (!target) return undefined;
  const files = await readTemplate(template, target);
  const parent = clicked ?? (await chooseParent());
  const folder = parent && (await chooseFolder(parent.fsPath, template, files));
  if (folder === undefined) return undefined;
  await writeApp(folder, files);
  return vscode.Uri.file(folder);
}

async function chooseTemplate(): Promise<Starter | undefined> {
  const items = TEMPLATES.map((template) => ({
    ...template,
    label: template.name,
    description: template.summary,
  }));
  return vscode.window.showQuickPick(items, { ...ASKING, placeHolder: 'The template to start from' });
}

async function chooseTarget(template: Starter): Promise<TargetChoice | undefined> {
  const items: (vscode.QuickPickItem & { model?: Model })[] = [
    { label: 'Several common models', description: 'You can change them later in the status bar' },
    ...MODELS.filter((model) => worksOn(template, model)).map((model) => ({ label: model.name, model })),
  ];
  const choice = await vscode.window.showQuickPick(items, {
    ...ASKING,
    placeHolder: 'The phone that it is for',
  });
  if (!choice?.model) return choice && {};
  const firmware = await chooseFirmware(choice.model);
  return firmware === undefined ? undefined : { models: [choice.model.id], firmware };
}

async function chooseFirmware({ firmware }: Model): Promise<string | undefined> {
  if (firmware.length === 1) return firmware[0];
  const items = firmware.map((id) => ({ label: `Firmware ${id}`, id }));
  const placeHolder = 'The version that the phone runs. If you do not know, take the first';
  return (await vscode.window.showQuickPick(items, { ...ASKING, placeHolder }))?.id;
}

async function chooseParent(): Promise<vscode.Uri | undefined> {
  const folders = vscode.workspace.workspaceFolders?.filter(({ uri }) => uri.scheme === 'file') ?? [];
  if (folders.length === 1) return folders[0]?.uri;
  if (folders.length > 1) {
    const items = folders.map(({ name, uri }) => ({ label: name, description: uri.fsPath, uri }));
    return (await vscode.window.showQuickPick(items, { ...ASKING, placeHolder: 'Where to create it' }))?.uri;
  }
  const dialog = { title: TITLE, openLabel: 'Create Here', canSelectFiles: false, canSelectFolders: true };
  return (await vscode.window.showOpenDialog(dialog))?.[0];
}

/** An empty folder is taken as it is. Among other files, the app is offered a folder of its own. */
async function chooseFolder(parent: string, template: Starter, files: AppFiles): Promise<string | undefined> {
  const entries = await readdir(parent).catch(() => []);
  if (entries.every((name) => name.startsWith('.'))) return parent;
  const folderFor = (name: string): string => path.resolve(parent, name.trim());
  const name = await vscode.window.showInputBox({
    ...ASKING,
    prompt: plainText(
      `The folder for the app, inside "${path.basename(parent)}". Leave it empty to use no subfolder.`,
    ),
    value: template.name,
    async validateInput(typed) {
      const obstacle = await findObstacle(folderFor(typed), files);
      return obstacle && plainText(obstacle);
    },
  });
  return name === undefined ? undefined : folderFor(name);
}
