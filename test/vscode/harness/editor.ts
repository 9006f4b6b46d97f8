import * as vscode from 'vscode';

/** For *.host.ts files: writes a file into the workspace, shows it, and gives its document. */
export async function openFile(name, text) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
  await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  const { document } = await vscode.window.showTextDocument(uri, { preview: false });
  return document;
}

/** Each diagnostic of the document as it is now, with the text that it marks. */
export function problemsOf(document) {
  return vscode.languages.getDiagnostics(document.uri).map(({ severity, range }) => ({
    severity: vscode.DiagnosticSeverity[severity],
    text: document.getText(range),
  }));
}
