import * as vscode from 'vscode';
import { counted, isWebUrl, withoutCredentials } from '../../core/base';
import { groupModels, preferredTargets } from '../../core/checks';
import {
  couldTryForms,
  crawl,
  CRAWL_LIMITS,
  shortfallOf,
  summaryOf,
  type CrawlOptions,
  type CrawlReport,
} from '../../core/crawl';
import type { Target } from '../../core/facts';
import { foldersAround, isOnApp, localForms, type Project } from '../../core/project';
import { readCertificates } from '../../network/certificates';
import { systemClock } from '../../network/clock';
import { projectParameters } from '../../network/configuration';
import { disk } from '../../network/files';
import { HttpTransport } from '../../network/transport';
import type { AppRunner } from '../app/app-runner';
import { plainText, showingInputErrors } from '../base/commands';
import { resolveAddress, shortAddress } from '../workspace/address';
import { urlOf } from '../workspace/documents';
import { exists, rootProjectFile, workspaceFolderUrls } from '../workspace/folders';
import { tracerFor } from '../workspace/origins';
import { preferencesOf, projectOf } from '../workspace/targets';
import { CrawlProblems } from './problems';

const SHOW = 'Show Problems';
const FORMS = 'Try the Forms Too';
const CLEAR = 'Clear';
/** How much higher the limit of pages is when the user asks for more. */
const GROWTH = 5;

interface App {
  readonly start: string;
  /** Where the settings and the project file are looked up. */
  readonly place: vscode.Uri | undefined;
  readonly project: Project | undefined;
  readonly forms?: boolean;
}

/** The command "Check Running App". A new run ends the one before it and replaces its results. */
export class AppCheck {
  private readonly problems = new CrawlProblems();
  private readonly lastStarts = new Map<string | undefined, string>();
  private running: AbortController | undefined;

  constructor(private readonly apps: AppRunner) {}

  async run(resource: vscode.Uri | undefined): Promise<void> {
    const place = resource ?? currentPlace();
    const project = place && (await projectOf(place));
    const start = await askStart(this.lastStarts.get(project?.url) ?? project?.appUrl, place);
    if (start === undefined) return;
    this.lastStarts.set(project?.url, withoutCredentials(start));
    await this.check({ start, place, project }, CRAWL_LIMITS.defaultPages);
  }

  dispose(): void {
    this.running?.abort();
    this.problems.dispose();
  }

  private async check(app: App, maxPages: number): Promise<void> {
    if (isOnApp(app.project, app.start)) await this.apps.ensure(app.project);
    this.running?.abort();
    const running = (this.running = new AbortController());
    const report = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: 'Checking the app', cancellable: true },
      async (progress, token) => {
        token.onCancellationRequested(() => {
          running.abort();
        });
        return crawl(app.start, {
          ...(await optionsFor(app)),
          maxPages,
          forms: app.forms,
          tracer: tracerFor(app.start, app.project),
          signal: running.signal,
          onProgress({ fetched, waiting }) {
            progress.report({ message: `${counted(fetched, 'page')} fetched, ${waiting} waiting` });
          },
        });
      },
    );
    if (this.running !== running) return;
    this.problems.show(report.pages);
    void showingInputErrors(() => this.summarise(report, app, maxPages));
  }

  private async summarise(report: CrawlReport, app: App, maxPages: number): Promise<void> {
    const notes = [report.startFailure, shortfallOf(report)].filter((note) => note !== undefined);
    const hasFindings = report.pages.some(({ findings }) => findings.length > 0);
    const more = `Check up to ${maxPages * GROWTH} Pages`;
    const choices = [
      ...(hasFindings ? [SHOW, CLEAR] : []),
      ...(report.cutShortBy === 'pages' ? [more] : []),
      ...(couldTryForms(report) ? [FORMS] : []),
    ];
    const message = plainText([summaryOf(report), ...notes].join(' '));
    const choice = await (hasFindings || notes.length > 0
      ? vscode.window.showWarningMessage(message, ...choices)
      : vscode.window.showInformationMessage(message, ...choices));
    if (choice === FORMS) await this.check({ ...app, forms: true }, maxPages);
    if (choice === SHOW) await vscode.commands.executeCommand('workbench.actions.view.problems');
    if (choice === CLEAR) this.problems.show([]);
    if (choice === more) await this.check(app, maxPages * GROWTH);
  }
}

function currentPlace(): vscode.Uri | undefined {
  const active = vscode.window.activeTextEditor?.document.uri;
  return active?.scheme === 'file' ? active : rootProjectFile();
}

async function askStart(
  usual: string | undefined,
  place: vscode.Uri | undefined,
): Promise<string | undefined> {
  const folders = workspaceFolderUrls();
  const page = place && /\.x?html?$/i.test(place.path) ? urlOf(place) : '';
  const typed = await vscode.window.showInputBox({
    title: 'Check Running App',
    prompt:
      'The address of the start page. Every link on its origin is fetched, and no form is submitted unless you ask for it.',
    placeHolder: 'localhost:8000/index.php',
    value: shortAddress(usual ?? page, folders),
    validateInput: (text) => (text.trim() === '' ? 'Give a URL, or the path of a page.' : undefined),
    ignoreFocusOut: true,
  });
  return typed && resolveAddress(typed, { page: null, folders, exists });
}

async function optionsFor(app: App): Promise<Pick<CrawlOptions, 'phone' | 'checks'>> {
  const { start, place } = app;
  const isLocal = !isWebUrl(start);
  const project = isLocal ? await projectOf(vscode.Uri.parse(start)) : app.project;
  const preferences = preferencesOf(place);
  const targets = preferredTargets(preferences, project);
  const parametersOf = (target: Target) => projectParameters(project, target);
  const files = disk.within(isLocal ? foldersAround(start, project, workspaceFolderUrls()) : []);
  const certificates = await readCertificates(project?.certificates ?? [], disk.anywhere);
  return {
    phone: {
      target: targets[0],
      parameters: await parametersOf(targets[0]),
      transport: new HttpTransport({ certificates }),
      clock: systemClock,
      files,
      localForms: localForms(project, files),
    },
    checks: { project, modelGroups: await groupModels(targets, parametersOf), severities: preferences.rules },
  };
}
