import * as vscode from 'vscode';
import { InputError, isWebUrl } from '../../core/base';
import { writePush } from '../../core/protocol';
import { curlCommand, PASSWORD_VARIABLE, planPush } from '../../core/remote';
import type { Draft, FromConsoleView } from '../../webview/console/messages';
import { copyText } from '../base/commands';
import { askPushUser, confirm } from '../directory/dialogs';
import type { KnownPhone, Recipients } from '../directory/known-phone';
import type { Preview } from '../preview/preview';
import { SHELL } from '../preview/sample-curl';
import { pushOf } from '../push/drafts';
import type { PastPush } from '../push/history';
import { plansFor, type PlannedPush } from '../push/planned-push';
import type { PreparedPush, PushPreparer } from '../push/preparer';
import type { PushSender } from '../push/sender';
import type { RemoteControl } from '../remote/remote-control';
import { folderToServe } from '../serving/folders';
import { resolveRequest } from '../workspace/requested-page';
import { reviewDraft } from './review';

/** The messages that leave the state of the panel alone. */
type ConsoleAction = Exclude<FromConsoleView, { type: PanelMessage }>;
type PanelMessage =
  | ('ready' | 'login' | 'draft' | 'savePhone' | 'saveGroup' | 'test' | 'clearTimeline')
  | ('poll' | 'stopPolling' | 'rollCall' | 'capture' | 'reportDifference');

const SHOWN_ERRORS = 5;

/** Carries out what the user asks for in the console, with the questions that belong to it. */
export class ConsoleActions {
  constructor(
    private readonly remote: RemoteControl,
    private readonly preview: Preview,
    private readonly preparer: PushPreparer,
    private readonly sender: PushSender,
  ) {}

  async run(action: ConsoleAction): Promise<void> {
    const { remote, sender } = this;
    switch (action.type) {
      case 'push':
        return this.push(action.to, action.draft);
      case 'resend': {
        const { recipients, draft } = this.past(action.id);
        return this.push(recipients, draft);
      }
      case 'retry':
        return this.retry();
      case 'cancel':
        sender.cancel();
        return;
      case 'copyCurl':
        return this.copyCurl(action.to, action.draft);
      case 'copyHistoryCurl': {
        const { recipients, draft } = this.past(action.id);
        return this.copyCurl(recipients, draft);
      }
      case 'copy':
        return copyText(action.text);
      case 'clearHistory':
        return sender.history.clear();
      case 'remove':
        return this.remove(action.id);
      case 'setLogin':
        return remote.logins.renew(realPhones(remote.find(action.to)));
      case 'forgetLogins':
        await remote.forget(realPhones(remote.find(action.to)).map(({ address }) => address));
        void vscode.window.showInformationMessage('Passwords and trusted certificates are forgotten.');
        return;
      case 'trustCertificate':
        return remote.trustCertificate(action.phone);
      case 'listen':
        return vscode.commands.executeCommand('microbrowser.serveOnLan');
    }
  }

  private past(id: string): PastPush {
    const row = this.sender.history.rows.find((candidate) => candidate.id === id);
    if (!row) throw new InputError('That push is no longer in the history.');
    return row;
  }

  private async push(to: string, draft: Draft): Promise<void> {
    if (draft.text.trim() === '') throw new InputError('There is nothing to push: the text is empty.');
    const recipients = await this.remote.recipients(to);
    if (!(await this.confirmPush(recipients, draft))) return;
    const prepared = await this.prepare(recipients, draft);
    if (prepared) await this.sender.send(prepared, draft);
  }

  /** Resolves to undefined when the user declines to serve what the push needs. */
  private async prepare(recipients: Recipients, draft: Draft): Promise<PreparedPush | undefined> {
    const { file, project } = this.preview.session?.choices.requested ?? (await resolveRequest({}));
    // A list needs no folder, so none is opened to the LAN for it.
    const source = draft.kind === 'url' ? { file, folder: folderToServe(file, project) } : {};
    const plans = await this.plans(recipients, draft);
    const prepared = await this.preparer.prepare({ recipients, plans, project, ...source });
    for (const summary of prepared?.advice ?? [])
      this.remote.timeline.add({ kind: 'note', phone: recipients.name, summary });
    return prepared;
  }

  /** A draft goes as it is written, except for a URI list that the firmware runs only from a URL. */
  private async plans({ phones }: Recipients, draft: Draft): Promise<PlannedPush['plans']> {
    const { kind, priority } = draft;
    // While the panel's phone shows a server's page, that server is its root already.
    const usesRoot = kind === 'url' && !isWebUrl(this.preview.session?.choices.requested.url ?? '');
    const route = { via: 'push', push: pushOf(draft), usesRoot } as const;
    return plansFor(phones, await this.remote.assumedTarget(), (target) =>
      kind === 'uri'
        ? planPush({ text: writePush(route.push), url: 'untitled:push.xml', isSelection: true }, target)
        : { route, priority, warnings: [], mayAct: false },
    );
  }

  private async confirmPush({ name, phones }: Recipients, draft: Draft): Promise<boolean> {
    const { problems } = await reviewDraft(draft, phones, await this.remote.assumedTarget());
    const errors = problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
    const detail = errors.slice(0, SHOWN_ERRORS).join('\n\n');
    if (errors.length > 0 && realPhones({ phones }).length > 0)
      return confirm(`This push has errors. Send it to ${name}?`, detail, 'Push Anyway');
    if (draft.kind !== 'uri' || phones.length < 2) return true;
    return confirm(`This push may dial or press keys on ${phones.length} phones.`, '', 'Push');
  }

  private async retry(): Promise<void> {
    const { sender } = this;
    if (sender.recipientsId === undefined) return;
    const failures = sender.finished.flatMap(({ result }) => (result.delivered ? [] : [result]));
    const unsure = failures.filter(({ mayHaveArrived }) => mayHaveArrived).length;
    const others = unsure < failures.length ? ['Retry Only the Others'] : [];
    const choice =
      unsure > 0 &&
      (await vscode.window.showWarningMessage(
        `The push may have arrived on ${unsure} of the failed phones.`,
        { modal: true, detail: 'There it would run twice, and it may dial.' },
        ...others,
        'Retry All',
      ));
    if (choice === undefined) return;
    const { phones } = await this.remote.recipients(sender.recipientsId);
    await sender.retry(phones, { insist: choice === 'Retry All' });
  }

  /** A group gives one command for each phone. */
  private async copyCurl(to: string, draft: Draft): Promise<void> {
    const recipients = await this.remote.recipients(to);
    const { phones } = recipients;
    const logins = await this.remote.logins.known(realPhones({ phones }), 'push');
    const userOf = ({ id, address, user }: KnownPhone): string =>
      (this.preview.session?.office.find(id)?.login('push') ?? logins.get(address))?.user ?? user;
    const unnamed = phones.filter((phone) => userOf(phone) === '');
    const asked = unnamed.length > 0 ? await askPushUser(unnamed) : '';
    if (asked === undefined) return;
    const prepared = await this.prepare(recipients, draft);
    if (!prepared) return;
    const commands = phones.map((phone) =>
      curlCommand(prepared.pushFor(phone), { ...phone, user: userOf(phone) || asked }, SHELL),
    );
    await copyText(
      commands.join('\n'),
      `Copied. curl asks for the password, unless ${PASSWORD_VARIABLE} is set.`,
    );
  }

  private async remove(id: string): Promise<void> {
    const { directory } = this.remote;
    const phone = directory.phones.find((candidate) => candidate.id === id);
    const detail = phone ? 'Its passwords are forgotten too.' : 'Its phones stay.';
    if (!(await confirm(`Remove ${this.remote.find(id).name}?`, detail, 'Remove'))) return;
    await directory.remove(id);
    if (phone) await this.remote.release(phone.address);
  }
}

function realPhones({ phones }: Pick<Recipients, 'phones'>): KnownPhone[] {
  return phones.filter(({ origin }) => origin !== 'simulated');
}
