import * as vscode from 'vscode';

const PAGE = `<canvas id="lcd" width="320" height="160"></canvas>
<script>
  onmessage = ({ data }) =>
    lcd.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(data), 320), 0, 0);
</script>`;

/** One line of text on the LCD. */
const ROWS_BYTES = 320 * 16 * 4;

/**
 * The benchmark runs this in place of our code, to learn what VS Code itself takes. It answers every other edit
 * with an error, and each with other pixels, and never looks at the text.
 */
export function activate() {
  const diagnostics = vscode.languages.createDiagnosticCollection();
  let [panel, edits] = [undefined, 0];

  vscode.workspace.onDidChangeTextDocument(({ document, contentChanges: [change] }) => {
    if (!change) return;
    edits++;
    if (panel) return void panel.webview.postMessage(new Uint8Array(ROWS_BYTES).fill(255 - (edits % 2)));
    const { start } = change.range;
    const error = new vscode.Diagnostic(new vscode.Range(start.translate(0, -1), start), 'An error.');
    diagnostics.set(document.uri, edits % 2 === 1 ? [error] : []);
  });

  vscode.commands.registerCommand('microbrowser.preview', () => {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    panel = vscode.window.createWebviewPanel('microbrowser.phone', 'Control', place, { enableScripts: true });
    panel.webview.html = PAGE;
  });

  vscode.window.registerWebviewPanelSerializer('microbrowser.phone', {
    deserializeWebviewPanel: async () => undefined,
  });

  async function adopt(document) {
    if (document.languageId !== 'html') return;
    await vscode.languages.setTextDocumentLanguage(document, 'microbrowser');
    Object.assign(vscode.window.createStatusBarItem('budgets'), { text: 'Ready' }).show();
  }
  vscode.workspace.onDidOpenTextDocument(adopt);
  vscode.workspace.textDocuments.forEach(adopt);
}
