import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

/** Loads the bundle `dist/webview/NAME`. The page may run that script and load nothing from elsewhere. */
export function loadWebviewPage(panel: vscode.WebviewPanel, extension: vscode.Uri, name: string): void {
  const { webview } = panel;
  panel.iconPath = vscode.Uri.joinPath(extension, 'media', 'phone.svg');
  const folder = vscode.Uri.joinPath(extension, 'dist', 'webview');
  const asset = (ending: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, `${name}.${ending}`)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  webview.options = { enableScripts: true, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <link rel="stylesheet" href="${asset('css')}">
  </head>
  <body><script nonce="${nonce}" src="${asset('js')}"></script></body>
</html>`;
}
