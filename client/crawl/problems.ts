import * as vscode from 'vscode';
import { counted } from '../../core/base';
import { describeShare, foldRepeats, stepsTo, type CrawledPage, type FoldedPage } from '../../core/crawl';
import { LANGUAGE_ID } from '../../core/editing';
import { LineMap } from '../../core/markup';
import type { SourcePlace } from '../../core/project';
import { diagnosticOf, rangeOf } from '../base/diagnostics';
import { locationOf } from '../workspace/origins';

const SCHEME = 'microbrowser-crawled';
const TOP = { start: 0, end: 0 };
const GONE = 'This copy is gone. Run "Check Running App" again.';

interface Copy {
  readonly uri: vscode.Uri;
  readonly lines: LineMap;
}

/** Shows the findings of a crawl as Problems: in the source that has printed them, or else on read-only copies of the pages. */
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
    const byFile = new Map<string, vscode.Diagnostic[]>();
    for (const { page, findings } of foldRepeats(pages)) {
      for (const finding of findings) {
        const [uri, diagnostic] = this.atOrigin(this.diagnostic(finding, page), finding.origins, page);
        byFile.set(uri.toString(), [...(byFile.get(uri.toString()) ?? []), diagnostic]);
      }
    }
    for (const [uri, diagnostics] of byFile) this.diagnostics.set(vscode.Uri.parse(uri), diagnostics);
    for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === SCHEME) this.changed.fire(uri);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** Moves a problem from the copy of its page to the line that has printed it, where that is known. */
  private atOrigin(
    diagnostic: vscode.Diagnostic,
    origins: readonly SourcePlace[],
    page: CrawledPage,
  ): [vscode.Uri, vscode.Diagnostic] {
    const [origin, rival] = origins;
    const received = new vscode.Location(this.copyOf(page).uri, diagnostic.range);
    const related = diagnostic.relatedInformation ?? [];
    if (!origin || rival) {
      related.unshift(
        ...origins.map(
          (place) =>
            new vscode.DiagnosticRelatedInformation(locationOf(place), 'This line may have printed it'),
        ),
      );
      return [received.uri, diagnostic];
    }
    const { uri, range } = locationOf(origin);
    related.unshift(new vscode.DiagnosticRelatedInformation(received, `${page.name}, as it was received`));
    const lead = origin.isData ? `The data that this prints breaks ${page.name}` : `On ${page.name}`;
    return [uri, Object.assign(diagnostic, { range, message: `${lead}: ${diagnostic.message}` })];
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
