import * as vscode from 'vscode';
import { counted } from '../../core/base';
import { describeShare, foldRepeats, stepsTo, type CrawledPage, type FoldedPage } from '../../core/crawl';
import { LANGUAGE_ID } from '../../core/editing';
import { LineMap } from '../../core/markup';
import { diagnosticOf, rangeOf } from '../base/diagnostics';

const SCHEME = 'microbrowser-crawled';
const TOP = { start: 0, end: 0 };
const GONE = 'This copy is gone. Run "Check Running App" again.';

interface Copy {
  readonly uri: vscode.Uri;
  readonly lines: LineMap;
}

/** Shows the findings of a crawl as Problems, on read-only copies of the pages as they arrived. */
export class CrawlProblems {
  private texts = new Map<string, string>();
  private copies = new Map<CrawledPage, Copy>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly diagnostics = vscode.languages.createDiagnosticCollection(SCHEME);
  private readonly subscriptions = vscode.Disposable.from(
    this.changed,
    this.diagnostics,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: this.changed.event,
      provideTextDocumentContent: (uri) => this.texts.get(uri.toString()) ?? GONE,
    }),
    vscode.workspace.onDidOpenTextDocument((document) => {
      if (document.uri.scheme === SCHEME && document.languageId !== LANGUAGE_ID)
        void vscode.languages.setTextDocumentLanguage(document, LANGUAGE_ID);
    }),
  );

  show(pages: readonly CrawledPage[]): void {
    this.texts = new Map();
    this.copies = new Map();
    this.diagnostics.clear();
    for (const { page, findings } of foldRepeats(pages)) {
      const diagnostics = findings.map((finding) => this.diagnostic(finding, page));
      if (diagnostics.length > 0) this.diagnostics.set(this.copyOf(page).uri, diagnostics);
    }
    for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === SCHEME) this.changed.fire(uri);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private diagnostic(finding: FoldedPage['findings'][number], page: CrawledPage): vscode.Diagnostic {
    const { template, morePages } = finding;
    const spread =
      morePages > 0
        ? ` The same on ${counted(morePages, 'more page')} of ${page.pattern}`
        : template && ` On ${describeShare(template)}`;
    const diagnostic = diagnosticOf(
      { ...finding, message: finding.message + (spread ?? '') },
      this.copyOf(page).lines,
    );
    const steps = stepsTo(page);
    diagnostic.relatedInformation = steps.map(({ page: referrer, span }, index) => {
      const { uri, lines } = this.copyOf(referrer);
      const next = steps[index + 1]?.page ?? page;
      const message = `Step ${index + 1}: ${span ? 'this link' : 'the Refresh header'} leads to ${next.name}`;
      return new vscode.DiagnosticRelatedInformation(
        new vscode.Location(uri, rangeOf(span ?? TOP, lines)),
        message,
      );
    });
    return diagnostic;
  }

  private copyOf(page: CrawledPage): Copy {
    const copy = this.copies.get(page) ?? { uri: this.freeUri(page), lines: new LineMap(page.text) };
    this.copies.set(page, copy);
    this.texts.set(copy.uri.toString(), page.text);
    return copy;
  }

  /** The query is part of the path, so that it shows in tabs. Hiding a password can make two addresses alike. */
  private freeUri({ url, name }: CrawledPage): vscode.Uri {
    const shown = name.replace(/\/$/, '/(index)').replace(/^\/+/, '');
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${new URL(url).host || 'local'}/${shown}` });
    return this.texts.has(uri.toString()) ? uri.with({ query: String(this.texts.size) }) : uri;
  }
}
