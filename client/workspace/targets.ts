import * as vscode from 'vscode';
import { preferredTargets, readPreferences, type Preferences } from '../../core/checks';
import type { Target } from '../../core/facts';
import { findProject, type Project } from '../../core/project';
import { disk } from '../../network/files';
import { urlOf } from './documents';

export async function projectOf(uri: vscode.Uri): Promise<Project | undefined> {
  if (uri.scheme !== 'file') return undefined;
  return findProject(urlOf(uri), disk.anywhere);
}

export function preferencesOf(uri: vscode.Uri | undefined): Preferences {
  return readPreferences(vscode.workspace.getConfiguration(undefined, uri).get('microbrowser'));
}

/** The first model of the project file, else the one in the user's settings. */
export function targetOf(uri: vscode.Uri | undefined, project: Project | undefined): Target {
  return preferredTargets(preferencesOf(uri), project)[0];
}
