import * as vscode from 'vscode';
import type { LanguageClient, TextEdit } from 'vscode-languageclient/node';
import { CLOSE_TAG_REQUEST, LANGUAGE_ID } from '../../core/editing';

export function closeTagsAsYouType(client: LanguageClient): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const [change, ...others] = contentChanges;
    const isUndoOrRedo = reason !== undefined;
    if (document.languageId !== LANGUAGE_ID || isUndoOrRedo || others.length > 0) return;
    if (change?.text !== '>' && change?.text !== '/') return;
    if (!vscode.workspace.getConfiguration('microbrowser', document).get('autoClosingTags')) return;
    closeTag(client, document, change.range.start.translate(0, 1)).catch((error: unknown) => {
      client.error('Closing a tag failed.', error, false);
    });
  });
}

async function closeTag(
  client: LanguageClient,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<void> {
  const { version } = document;
  // The client hears of the change in a listener of its own, and must send it before the request.
  await new Promise((resolve) => setTimeout(resolve));
  const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
  const edit = await client.sendRequest<TextEdit | null>(CLOSE_TAG_REQUEST, params);
  const editor = vscode.window.activeTextEditor;
  if (!edit || editor?.document !== document || document.version !== version) return;
  await editor.insertSnippet(
    new vscode.SnippetString(edit.newText),
    client.protocol2CodeConverter.asRange(edit.range),
  );
}
