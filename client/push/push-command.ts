import path from 'node:path';
import * as vscode from 'vscode';
import { counted } from '../../core/base';
import { classifyOpenFile, kindInEditor, pageRole } from '../../core/project';
import { planPush } from '../../core/remote';
import { plainText, showingInputErrors } from '../base/commands';
import { TaskQueue } from '../base/task-queue';
import { requireTrust } from '../base/trust';
import { confirm } from '../directory/dialogs';
import type { Recipients } from '../directory/known-phone';
import type { RemoteControl } from '../remote/remote-control';
import { folderToServe } from '../serving/folders';
import { urlOf } from '../workspace/documents';
import { folderUrl } from '../workspace/folders';
import { projectOf, targetOf } from '../workspace/targets';
import { plansFor, type PlannedPush } from './planned-push';
import type { PushPreparer } from './preparer';
import type { PushSender } from './sender';

const MOST_NAMES = 3;
const MOST_WARNINGS = 5;
const STATUS_MS = 8000;

/** Sends a document or its selection to phones, on request and on save. */
export class PushCommand {
  /**
   * The last choice of phones is kept for this window only, so that no save reaches a phone that was chosen on
   * another day.
   */
  private last: { readonly recipients: string; readonly uri: vscode.Uri } | undefined;
  private readonly saves = new TaskQueue();
  private readonly saving = vscode.workspace.onDidSaveTextDocument((document) => {
    void this.saves.run(() => showingInputErrors(() => this.pushSaved(document)));
  });

  constructor(
    private readonly remote: RemoteControl,
    private readonly preparer: PushPreparer,
    private readonly sender: PushSender,
  ) {}

  async run(document: vscode.TextDocument): Promise<void> {
    requireTrust();
    const selection = selectionIn(document);
    const title = selection === undefined ? 'Push to Phone' : 'Push to Phone: the selection';
    const recipients = await this.remote.pick(title, document.uri);
    if (!recipients) return;
    const planned = await plan(document, selection, recipients);
    this.last = { recipients: recipients.id, uri: document.uri };
    if (!(await confirmWarnings(planned))) return;
    if (mayAct(planned) && recipients.phones.length > 1 && !(await confirmAction(planned))) return;
    await this.send(planned, (message) => void vscode.window.showInformationMessage(plainText(message)));
  }

  dispose(): void {
    this.saving.dispose();
  }

  private async pushSaved(document: vscode.TextDocument): Promise<void> {
    const { last } = this;
    const isOn = vscode.workspace.getConfiguration('microbrowser.push', document).get('onSave') === true;
    if (!isOn || !last || !vscode.workspace.isTrusted) return;
    if (urlOf(document.uri) !== urlOf(last.uri) && !(await isForPhones(document))) return;
    const planned = await plan(document, undefined, await this.remote.recipients(last.recipients, last.uri));

    const [warning] = warningsOf(planned);
    const needsConsent = this.preparer.needsConsent(planned);
    const obstacle =
      warning ?? (needsConsent ? 'Its folder is not being served on the LAN. Run Push to Phone.' : undefined);
    if (obstacle) {
      void vscode.window.showWarningMessage(
        plainText(`${path.basename(document.fileName)} was not pushed. ${obstacle}`),
      );
    } else if (!mayAct(planned) || (await confirmAction(planned))) {
      await this.send(planned, () => vscode.window.setStatusBarMessage('$(check) Push delivered', STATUS_MS));
    }
  }

  private async send(planned: PlannedPush, tell: (message: string) => unknown): Promise<void> {
    const prepared = await this.preparer.prepare(planned);
    if (!prepared) return;
    const status = await this.sender.send(prepared);
    if (!status) return;
    // VS Code cuts a notification after its first line, so whatever needs attention comes first.
    const failed = this.sender.finished
      .filter(({ result }) => !result.delivered)
      .map(({ phone }) => phone.name);
    const lead = prepared.recipients.phones.length > 1 ? `${namesOf(failed)} failed. ` : '';
    if (status.state === 'bad') void vscode.window.showErrorMessage(plainText(lead + status.message));
    else if (status.state === 'warning') void vscode.window.showWarningMessage(plainText(status.message));
    else tell(prepared.advice.length > 0 ? ['Accepted.', ...prepared.advice].join(' ') : status.message);
  }
}

function namesOf(names: readonly string[]): string {
  return names.length > MOST_NAMES ? counted(names.length, 'phone') : names.join(', ');
}

async function plan(
  document: vscode.TextDocument,
  selection: string | undefined,
  recipients: Recipients,
): Promise<PlannedPush> {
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
  const plans = plansFor(recipients.phones, targetOf(file, project), (target) => planPush(source, target));
  return { recipients, plans, file, folder, project };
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

function warningsOf({ plans }: PlannedPush): string[] {
  return [...new Set(plans.flatMap(({ warnings }) => warnings))];
}

function mayAct({ plans }: PlannedPush): boolean {
  return plans.some(({ mayAct: may }) => may);
}

async function confirmWarnings(planned: PlannedPush): Promise<boolean> {
  const [first, ...others] = warningsOf(planned);
  return first === undefined || confirm(first, others.slice(0, MOST_WARNINGS).join('\n\n'), 'Push Anyway');
}

function confirmAction({ recipients }: PlannedPush): Promise<boolean> {
  return confirm(
    `This push may dial or press keys on ${recipients.name}.`,
    'It takes effect at once.',
    'Push',
  );
}
