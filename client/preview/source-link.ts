import * as vscode from 'vscode';
import type { Rect } from '../../core/facts';
import { LineMap, type Span } from '../../core/markup';
import type { Page, Phone } from '../../core/phone';
import { highlightsOf, scrollToShow, sourceAt, type DrawnPage, type Point } from '../../core/screen';
import { rangeOf } from '../base/diagnostics';
import { RECEIVED_URI } from './received-source';

interface SourceLinkHost {
  /** The page's local file, or the document that shows it as it was received. */
  uriOf(page: Page): vscode.Uri | undefined;
  /** For a page that a server has made. Returns false when the line that has printed that place is not known. */
  revealOrigin(offset: number, options: vscode.TextDocumentShowOptions): Promise<boolean>;
  /** Called when `highlights` may have changed although the phone has not. */
  onHighlight(): void;
}

interface Linked {
  readonly drawn: DrawnPage;
  readonly uri: vscode.Uri;
}

/**
 * Ties the LCD to the source of its page, both ways. Places cross over as lines and columns, because an editor
 * makes the line ends of a file uniform, which shifts offsets.
 */
export class SourceLink {
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly phone: Phone,
    private readonly host: SourceLinkHost,
  ) {
    this.subscription = vscode.Disposable.from(
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        this.followCursor(textEditor);
      }),
      vscode.window.onDidChangeVisibleTextEditors(() => {
        host.onHighlight();
      }),
    );
  }

  /** In pixels of the LCD. Empty unless an editor shows the page's source. */
  highlights(): Rect[] {
    const linked = this.linked();
    const editor = linked && editorOf(linked.uri);
    return editor ? highlightsOf(linked.drawn, selectedSpan(linked.drawn, editor)) : [];
  }

  /** Selects the source of a pixel. The keyboard stays with the phone, which the user has just clicked. */
  async reveal(point: Point): Promise<void> {
    const linked = this.linked();
    const span = linked && sourceAt(linked.drawn, point);
    if (!span) return;
    const beside = { viewColumn: vscode.ViewColumn.One, preserveFocus: true };
    if (linked.uri.scheme === RECEIVED_URI.scheme && (await this.host.revealOrigin(span.start, beside)))
      return;
    await vscode.window.showTextDocument(linked.uri, {
      selection: rangeOf(span, new LineMap(linked.drawn.document.text)),
      viewColumn: editorOf(linked.uri)?.viewColumn ?? vscode.ViewColumn.One,
      preserveFocus: true,
    });
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private followCursor(editor: vscode.TextEditor): void {
    const linked = this.linked();
    if (!linked || editorOf(linked.uri) !== editor) return;
    const scrollY = scrollToShow(linked.drawn, selectedSpan(linked.drawn, editor));
    if (scrollY !== undefined && editor === vscode.window.activeTextEditor) this.phone.scrollTo(scrollY);
    this.host.onHighlight();
  }

  private linked(): Linked | undefined {
    const { page: browser, idleWindow, target, softKeySources: softKeys } = this.phone;
    const shown = browser ?? idleWindow;
    const document = shown?.page.content.document;
    const uri = document && this.host.uriOf(shown.page);
    if (!uri) return undefined;
    const { model } = target;
    const area = idleWindow?.area ?? { x: 0, y: 0, ...model.display.page };
    const { layout, view } = shown;
    return { uri, drawn: { model, document, layout, area, scrollY: view.scrollY, softKeys } };
  }
}

function editorOf(uri: vscode.Uri): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find(
    (editor) => editor?.document.uri.toString() === uri.toString(),
  );
}

function selectedSpan({ document }: DrawnPage, { selection }: vscode.TextEditor): Span {
  const lines = new LineMap(document.text);
  const offsetOf = ({ line, character }: vscode.Position): number =>
    lines.offsetAt({ line, column: character });
  return { start: offsetOf(selection.start), end: offsetOf(selection.end) };
}
