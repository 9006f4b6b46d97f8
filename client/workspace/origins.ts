import * as vscode from 'vscode';
import { folderOf, hidePasswords, isLoopback, isWebUrl } from '../../core/base';
import { isOnApp, Tracer, type Project, type SourcePlace } from '../../core/project';
import { disk } from '../../network/files';
import { workspaceFolderUrls } from './folders';

/** For the pages of a server that may be running the workspace's code. Undefined for those of any other. */
export function tracerFor(
  pageUrl: string | null | undefined,
  project: Project | undefined,
): Tracer | undefined {
  if (!pageUrl || !isWebUrl(pageUrl)) return undefined;
  const folder = project
    ? folderOf(project.url)
    : workspaceFolderUrls().find((url) => url.startsWith('file:'));
  const isOwn = isOnApp(project, pageUrl) || isLoopback(new URL(pageUrl).hostname);
  return folder !== undefined && isOwn ? new Tracer(folder, disk.scanner()) : undefined;
}

export function locationOf({ url, from, to }: SourcePlace): vscode.Location {
  return new vscode.Location(
    vscode.Uri.parse(url),
    new vscode.Range(from.line, from.column, to.line, to.column),
  );
}

/** Lets the user choose where several places fit. `received` stands for the page as it arrived. */
export async function chooseOrigin(
  places: readonly SourcePlace[],
): Promise<SourcePlace | 'received' | undefined> {
  if (places.length < 2) return places[0] ?? 'received';
  const items = places.map((place) => ({
    label: `${vscode.workspace.asRelativePath(vscode.Uri.parse(place.url))}:${place.from.line + 1}`,
    // A quick pick draws `$(name)` as an icon.
    detail: hidePasswords(place.lineText).replaceAll('$(', '\\$('),
    choice: place,
  }));
  const received = { label: 'The page as it was received', choice: 'received' as const };
  return (await vscode.window.showQuickPick([...items, received], { title: 'Which line has printed it?' }))
    ?.choice;
}
