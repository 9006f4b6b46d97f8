import * as vscode from 'vscode';
import { classifyOpenFile, kindInEditor } from '../../core/project';
import type { UserClaims } from '../language/claims';
import { editableSchemes } from '../language/schemes';
import { urlOf } from '../workspace/documents';
import { resolveRequest } from '../workspace/requested-page';
import type { PreviewSession } from './session';

/** Shows each phone page that the user turns to. Coming back to the same editor leaves the phone where it is. */
export function followActiveEditor(session: PreviewSession, claims: UserClaims): vscode.Disposable {
  let latest =
    vscode.window.activeTextEditor?.document.uri.toString() ?? session.choices.requested.file?.toString();
  return vscode.window.onDidChangeActiveTextEditor(async (editor) => {
    if (session.recording || session.choices.isPinned) return;
    if (!editor || !editableSchemes().includes(editor.document.uri.scheme)) return;
    const { document } = editor;
    const key = document.uri.toString();
    if (key === latest) return;
    latest = key;
    const { project, url } = await resolveRequest({ file: document.uri });
    const classification = classifyOpenFile({
      url: urlOf(document.uri),
      text: document.getText(),
      project,
      claim: claims.all[key],
    });
    const kind = classification.type === 'fragment' ? undefined : kindInEditor(classification);
    const isOnScreen = url === session.phone.screen().url?.replace(/[?#].*/s, '');
    if (key === latest && !isOnScreen && (kind === 'page' || kind === 'template'))
      await session.show({ file: document.uri });
  });
}
