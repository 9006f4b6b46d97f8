import path from 'node:path';
import * as vscode from 'vscode';
import { classifyOpenFile, kindInEditor, pageRole } from '../../core/project';
import { planPush } from '../../core/remote';
import { systemClock } from '../../network/clock';
import { plainText, showingInputErrors } from '../commands';
import { urlOf } from '../documents';
import { confirm } from '../phones/dialogs';
import type { Recipients } from '../phones/entries';
import type { Phones } from '../phones/phones';
import { folderToServe } from '../serving/folders';
import type { Serving } from '../serving/serving';
import { projectOf, targetOf } from '../targets';
import { requireTrust } from '../trust';
import { Turns } from '../turns';
import { folderUrl } from '../workspace';
import {
  batchesOf,
  isServed,
  pushesOf,
  type Batch,
  type Delivery,
  type Parcel,
  type Place,
} from './delivery';

/** How long a phone gets to fetch a pushed URL, from the end of the push. */
const FETCH_PATIENCE_MS = 10_000;
const MOST_WARNINGS = 5;
const STATUS_MS = 8000;

interface Job {
  readonly recipients: Recipients;
  readonly batches: readonly Batch[];
  readonly place: Place;
}

/** Sends a document or its selection to phones, on request and on save. */
export class PushCommand {
  /** Kept for this window only, so that no save reaches a phone that was chosen on another day. */
  private last: { readonly recipients: string; readonly uri: vscode.Uri } | undefined;
  private readonly saves = new Turns();
  private readonly saving = vscode.workspace.onDidSaveTextDocument((document) => {
    void this.saves.take(() => showingInputErrors(() => this.pushSaved(document)));
  });

  constructor(
    private readonly phones: Phones,
    private readonly delivery: Delivery,
    private readonly serving: Serving,
  ) {}

  async run(document: vscode.TextDocument): Promise<void> {
    requireTrust();
    const selection = selectionIn(document);
    const title = selection === undefined ? 'Push to Phone' : 'Push to Phone: the selection';
    const recipients = await this.phones.pick(title, document.uri);
    if (!recipients) return;
    const job = await plan(document, selection, recipients);
    this.last = { recipients: recipients.id, uri: document.uri };
    if (!(await confirmWarnings(job))) return;
    if (mayAct(job) && recipients.phones.length > 1 && !(await confirmAction(job))) return;
    await this.send(job, (message) => void vscode.window.showInformationMessage(plainText(message)));
  }

  dispose(): void {
    this.saving.dispose();
  }

  private async pushSaved(document: vscode.TextDocument): Promise<void> {
    const { last } = this;
    const isOn = vscode.workspace.getConfiguration('microbrowser.push', document).get('onSave') === true;
    if (!isOn || !last || !vscode.workspace.isTrusted) return;
    if (urlOf(document.uri) !== urlOf(last.uri) && !(await isForPhones(document))) return;
    const job = await plan(document, undefined, await this.phones.recipients(last.recipients, last.uri));

    const [warning] = warningsOf(job);
    const served = job.batches.filter(({ plan: { route } }) => isServed(route));
    const isShut = served.some(({ phones }) => this.serving.needsConsent(phones, job.place.folder));
    const obstacle =
      warning ?? (isShut ? 'Its folder is not being served on the LAN. Run Push to Phone.' : undefined);
    if (obstacle) {
      void vscode.window.showWarningMessage(
        plainText(`${path.basename(document.fileName)} was not pushed. ${obstacle}`),
      );
    } else if (!mayAct(job) || (await confirmAction(job))) {
      await this.send(job, () => vscode.window.setStatusBarMessage('$(check) Push delivered', STATUS_MS));
    }
  }

  private async send({ recipients, batches, place }: Job, tell: (message: string) => unknown): Promise<void> {
    const parcels = await this.delivery.prepare(batches, place);
    if (!parcels) return;
    // A phone may fetch the URL before it has answered the push.
    const patience = new AbortController();
    const problems = Promise.all(parcels.map(async ({ watch }) => watch?.(patience.signal)));
    const giveUp = (): void => {
      patience.abort();
    };
    const status = await this.phones.send(recipients, pushesOf(parcels)).catch((error: unknown) => {
      giveUp();
      throw error;
    });
    if (status?.state !== 'good') {
      giveUp();
      if (status) void vscode.window.showErrorMessage(plainText(status.message));
      return;
    }
    tell([status.message, ...adviceOf(parcels)].join(' '));
    const stopTimer = systemClock.after(FETCH_PATIENCE_MS, giveUp);
    void problems.then((found) => {
      stopTimer();
      const problem = found.find(Boolean);
      if (problem) void vscode.window.showWarningMessage(plainText(problem));
    });
  }
}

async function plan(
  document: vscode.TextDocument,
  selection: string | undefined,
  recipients: Recipients,
): Promise<Job> {
  const file = document.uri;
  const project = await projectOf(file);
  const folder = folderToServe(file, project);
  const source = {
    text: selection ?? document.getText(),
    isSelection: selection !== undefined,
    url: urlOf(file),
    project,
    folder: folder && folderUrl(folder),
  };
  const batches = batchesOf(recipients.phones, targetOf(file, project), (target) => planPush(source, target));
  return { recipients, batches, place: { file, folder, project } };
}

function selectionIn(document: vscode.TextDocument): string | undefined {
  const editor = vscode.window.activeTextEditor;
  const text = editor?.document === document ? document.getText(editor.selection) : '';
  return text.trim() === '' || text.trim() === document.getText().trim() ? undefined : text;
}

async function isForPhones(document: vscode.TextDocument): Promise<boolean> {
  const project = await projectOf(document.uri).catch(() => undefined);
  const role = project && pageRole(project, urlOf(document.uri));
  if (role) return role === 'page';
  const kind = kindInEditor(classifyOpenFile({ url: urlOf(document.uri), text: document.getText() }));
  return kind === 'page' || kind === 'push' || kind === 'uri-list';
}

function warningsOf({ batches }: Job): string[] {
  return [...new Set(batches.flatMap(({ plan: { warnings } }) => warnings))];
}

function adviceOf(parcels: readonly Parcel[]): Set<string> {
  return new Set(parcels.flatMap(({ advice }) => advice ?? []));
}

function mayAct({ batches }: Job): boolean {
  return batches.some(({ plan: { mayAct: may } }) => may);
}

async function confirmWarnings(job: Job): Promise<boolean> {
  const [first, ...others] = warningsOf(job);
  return first === undefined || confirm(first, others.slice(0, MOST_WARNINGS).join('\n\n'), 'Push Anyway');
}

function confirmAction({ recipients }: Job): Promise<boolean> {
  return confirm(
    `This push may dial or press keys on ${recipients.name}.`,
    'It takes effect at once.',
    'Push',
  );
}
