import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { InputError } from '../../core/base';
import { Checker, mostSevere, type Finding } from '../../core/checks';
import { LANGUAGE_ID } from '../../core/editing';
import { LineMap, parseBytes } from '../../core/markup';
import type { ReceivedPage } from '../../core/phone';
import { diagnosticOf, rangeOf } from '../base/diagnostics';
import { chooseOrigin, locationOf, tracerFor } from '../workspace/origins';
import { preferencesOf } from '../workspace/targets';
import type { PreviewSession } from './session';

export const RECEIVED_URI = vscode.Uri.from({ scheme: 'microbrowser-received', path: '/Received Source' });

/** The editor checks a page for each key already, so its received copy is checked once the typing rests. */
const TYPING_REST_MS = 300;

const NOTE_MS = 8000;

const NO_FILES = { read: () => Promise.resolve(undefined) };

/** Checks the page on the phone's screen as it arrived, and shows it in a read-only editor that follows the phone. */
export class ReceivedSource {
  private checked: { text: string; findings: readonly Finding[] } | undefined;
  private inputs: readonly unknown[] = [];
  private checking = Promise.resolve();
  private isDisposed = false;
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly diagnostics = vscode.languages.createDiagnosticCollection(RECEIVED_URI.scheme);
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly session: PreviewSession) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.diagnostics,
      session.onDidChange(this.follow.bind(this)),
      vscode.window.tabGroups.onDidChangeTabs(({ opened, closed }) => {
        if ([...opened, ...closed].some(isSourceTab)) this.publish();
      }),
      vscode.workspace.onDidOpenTextDocument((document) => {
        const isUncoloured =
          document.uri.scheme === RECEIVED_URI.scheme && document.languageId === 'plaintext';
        if (isUncoloured) void vscode.languages.setTextDocumentLanguage(document, LANGUAGE_ID);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.uri.scheme === RECEIVED_URI.scheme) this.publish();
      }),
      vscode.workspace.registerTextDocumentContentProvider(RECEIVED_URI.scheme, {
        onDidChange: this.onDidChange,
        provideTextDocumentContent: () => this.checked?.text ?? '',
      }),
    );
    this.follow();
  }

  /** The number of errors and warnings. It is undefined when the phone has received nothing. */
  get problemCount(): number | undefined {
    return this.checked?.findings.filter(({ severity }) => severity === 'error' || severity === 'warning')
      .length;
  }

  async show(viewColumn: vscode.ViewColumn): Promise<void> {
    await this.checking;
    if (!this.checked) throw new InputError('The phone has received no page to show the source of.');
    const { text, findings } = this.checked;
    const selection = findings[0] && rangeOf(findings[0], new LineMap(text));
    await vscode.window.showTextDocument(RECEIVED_URI, { viewColumn, selection, preview: false });
  }

  /** Shows the page's first mistake in its own `file`, or at the line that has printed it, or else as it was received. */
  async showOrigin(viewColumn: vscode.ViewColumn, file: vscode.Uri | undefined): Promise<void> {
    await this.checking;
    const [mistake] = this.checked?.findings ?? [];
    if (mistake && file && file !== RECEIVED_URI) {
      const selection = rangeOf(mistake, new LineMap(this.checked?.text ?? ''));
      await vscode.window.showTextDocument(file, { viewColumn, selection });
    } else if (!mistake || !(await this.revealOrigin(mistake.start, { viewColumn }))) {
      await this.show(viewColumn);
    }
  }

  /** Selects the source that has printed a place of the received page. Returns false to have that page shown instead. */
  async revealOrigin(offset: number, options: vscode.TextDocumentShowOptions): Promise<boolean> {
    await this.checking;
    const [url, text] = [this.session.received?.url, this.checked?.text];
    const tracer = tracerFor(url, this.session.choices.requested.project);
    const origin = await chooseOrigin(tracer && url && text ? await tracer.trace({ url, text }, offset) : []);
    if (origin === 'received') return false;
    if (!origin) return true;
    const { uri, range } = locationOf(origin);
    await vscode.window.showTextDocument(uri, { ...options, selection: range });
    if (origin.isData)
      vscode.window.setStatusBarMessage('This prints the data at that place of the page.', NOTE_MS);
    return true;
  }

  dispose(): void {
    this.isDisposed = true;
    this.subscriptions.dispose();
    void vscode.window.tabGroups.close(sourceTabs());
  }

  private follow(): void {
    const { phone, choices, received: page } = this.session;
    const inputs = [page?.bytes, phone.settings, choices];
    if (inputs.every((input, index) => input === this.inputs[index])) return;
    this.inputs = inputs;
    const isWanted = (): boolean => inputs === this.inputs && !this.isDisposed;
    this.checking = (async () => {
      if (this.session.isFollowingKeys) await pause(TYPING_REST_MS);
      const checked = page && isWanted() ? await this.check(page) : undefined;
      if (!isWanted()) return;
      this.checked = checked;
      this.changed.fire(RECEIVED_URI);
      this.publish();
    })();
  }

  /** The checks get neither an address nor files, so nothing that a server sends can make them look at the disk. */
  private async check({ url, bytes, idle }: ReceivedPage) {
    const { phone, choices } = this.session;
    const { file, project } = choices.requested;
    const checker = new Checker({
      url: 'untitled:received',
      project,
      idle,
      modelGroups: [{ targets: [phone.target], settings: choices.configuration.values && phone.settings }],
      severities: preferencesOf(file).rules,
    });
    const markup = parseBytes(bytes, { fragment: url === null });
    const { text } = markup;
    return { text, findings: await checker.check({ kind: 'page', text, markup }, NO_FILES) };
  }

  /** Problems of a source that is not open would only double those of the file that it came from. */
  private publish(): void {
    const { text = '', findings = [] } = sourceTabs().length > 0 ? (this.checked ?? {}) : {};
    const lines = new LineMap(text);
    this.diagnostics.set(
      RECEIVED_URI,
      mostSevere(findings).map((finding) => diagnosticOf(finding, lines)),
    );
  }
}

function isSourceTab({ input }: vscode.Tab): boolean {
  return input instanceof vscode.TabInputText && input.uri.scheme === RECEIVED_URI.scheme;
}

function sourceTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(isSourceTab));
}
