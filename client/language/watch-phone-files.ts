import * as vscode from 'vscode';
import { isSameFile } from '../../core/base';
import { vouchesForFile } from '../../core/editing';
import { classifyOpenFile, dependsOnOthers, kindInEditor } from '../../core/project';
import { Lazy } from '../base/lazy';
import { urlOf } from '../workspace/documents';
import { workspaceFolderUrls } from '../workspace/folders';
import type { UserClaims } from './claims';
import { editableSchemes } from './schemes';

const PROJECT_FILE = 'microbrowser.json';

/** Typing in a file that is not for phones must not cost a search of it for each key. */
const TYPING_PAUSE_MS = 300;

/** Calls `onSign` once, at the first sign of work on phones. In other projects this is all that ever runs. */
export function watchForPhoneFiles(claims: UserClaims, onSign: () => void): vscode.Disposable {
  let isWatching = true;
  const survey = new Lazy(async () => (await import('../workspace/survey')).surveyWorkspace());
  let pause: NodeJS.Timeout | undefined;
  const projectFiles = vscode.workspace.createFileSystemWatcher(`**/${PROJECT_FILE}`, false, true, true);
  const watch = vscode.Disposable.from(
    projectFiles,
    projectFiles.onDidCreate(lookAtAll),
    claims.onDidChange(lookAtAll),
    vscode.workspace.onDidOpenTextDocument(look),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (!isEditable(document)) return;
      clearTimeout(pause);
      pause = setTimeout(() => {
        if (showsItself(document, claims)) report();
      }, TYPING_PAUSE_MS);
    }),
    new vscode.Disposable(() => {
      isWatching = false;
      clearTimeout(pause);
    }),
  );

  function report(): void {
    if (!isWatching) return;
    watch.dispose();
    onSign();
  }

  async function look(document: vscode.TextDocument): Promise<void> {
    if (!isEditable(document)) return;
    if (showsItself(document, claims) || (await isInProject(document.uri))) report();
    // A page with no sign of its own may be linked or included from one that has.
    else if (document.uri.scheme === 'file' && dependsOnOthers(classificationOf(document))) {
      const { phoneFileUrls } = await survey.get();
      if (phoneFileUrls.some((url) => isSameFile(url, urlOf(document.uri)))) report();
    }
  }

  function lookAtAll(): void {
    for (const document of vscode.workspace.textDocuments) void look(document);
  }

  lookAtAll();
  return watch;
}

function isEditable({ uri }: vscode.TextDocument): boolean {
  return editableSchemes().includes(uri.scheme);
}

function showsItself(document: vscode.TextDocument, claims: UserClaims): boolean {
  const { uri, languageId } = document;
  const claim = claims.all[uri.toString()];
  if (claim !== undefined) return claim;
  if (vouchesForFile(languageId)) return true;
  return kindInEditor(classificationOf(document)) !== undefined;
}

function classificationOf(document: vscode.TextDocument) {
  return classifyOpenFile({
    url: urlOf(document.uri),
    text: document.getText(),
    folders: workspaceFolderUrls(),
  });
}

async function isInProject(uri: vscode.Uri): Promise<boolean> {
  const folder = vscode.Uri.joinPath(uri, '..');
  if (uri.scheme !== 'file' || folder.path === uri.path) return false;
  return vscode.workspace.fs.stat(vscode.Uri.joinPath(folder, PROJECT_FILE)).then(
    () => true,
    () => isInProject(folder),
  );
}
