import path from 'node:path';
import * as vscode from 'vscode';
import { findProject, type Project } from '../core/config/project';
import { parseFirmware } from '../core/config/parse-project';
import { nearestTarget, resolveTarget, type Target } from '../core/facts/target';
import { folderReader } from '../network/files';
import { urlOf } from './documents';

export async function projectOf(uri: vscode.Uri): Promise<Project | undefined> {
  if (uri.scheme !== 'file') return undefined;
  return findProject(urlOf(uri), folderReader([path.parse(uri.fsPath).root]));
}

/** The first model of the project file, else the one in the user's settings. */
export function targetOf(uri: vscode.Uri | undefined, project: Project | undefined): Target {
  const settings = vscode.workspace.getConfiguration('microbrowser', uri);
  const firmware = project?.firmware ?? parseFirmware(settings.get('firmware', '3.1'));
  const model = project?.models?.[0] ?? resolveTarget(settings.get('model')).model;
  return nearestTarget(model, firmware);
}
