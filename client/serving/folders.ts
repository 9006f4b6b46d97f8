import * as vscode from 'vscode';
import { folderOf, pathBeside } from '../../core/base';
import { PROJECT_FILE, type Project } from '../../core/project';
import { urlOf } from '../workspace/documents';
import { folderUrl } from '../workspace/folders';
import { rootOf } from '../workspace/page-files';

/** The one folder to serve for a file: its app's, else the one that its preview may read. */
export function folderToServe(
  file: vscode.Uri | undefined,
  project: Project | undefined,
): vscode.Uri | undefined {
  if (file?.scheme !== 'file') return undefined;
  const readable = vscode.Uri.file(rootOf(file));
  const candidates = project ? [project.appRoot, folderOf(project.url)] : [];
  // A project file must not widen what is served beyond the workspace.
  const app = candidates.find((url) => contains(url, urlOf(file)) && contains(folderUrl(readable), url));
  return app === undefined ? readable : vscode.Uri.parse(app.slice(0, -1));
}

function contains(folder: string, url: string): boolean {
  return pathBeside(folder + PROJECT_FILE, url) !== undefined;
}
