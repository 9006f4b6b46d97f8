import * as vscode from 'vscode';
import { InputError, isWebUrl } from '../../core/base';
import { writePush } from '../../core/protocol';
import { curlCommand, PASSWORD_VARIABLE, planPush } from '../../core/remote';
import type { Draft, FromConsoleView } from '../../webview/console/messages';
import { copyText } from '../commands';
import type { Preview } from '../phone/preview';
import { SHELL } from '../phone/sample-curl';
import { askUser, confirm } from '../phones/dialogs';
import { pushOf } from '../phones/drafts';
import type { KnownPhone, Recipients } from '../phones/entries';
import type { PastPush } from '../phones/history';
import type { Phones } from '../phones/phones';
import { batchesOf, pushesOf, type Batch, type Delivery, type Parcel } from '../push/delivery';
import { folderToServe } from '../serving/folders';
import { reviewDraft } from './review';

/** The messages that leave the state of the panel alone. */
type ConsoleAction = Exclude<
  FromConsoleView,
  { type: 'ready' | 'draft' | 'savePhone' | 'saveGroup' | 'test' | 'poll' | 'stopPolling' | 'clearTimeline' }
>;

const SHOWN_ERRORS = 5;

/** Carries out what the user asks for in the console, with the questions that belong to it. */
export class ConsoleActions {
  constructor(
    private readonly phones: Phones,
    private readonly preview: Preview,
    private readonly delivery: Delivery,
  ) {}

  async run(action: ConsoleAction): Promise<void> {
    const { phones } = this;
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
        phones.deliveries.cancel();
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
        return phones.history.clear();
      case 'remove':
        return this.remove(action.id);
      case 'setLogin':
        return phones.logins.renew(realPhones(phones.find(action.to)));
      case 'forgetLogins':
        await phones.forget(realPhones(phones.find(action.to)).map(({ address }) => address));
        void vscode.window.showInformationMessage('Passwords and trusted certificates are forgotten.');
        return;
      case 'trustCertificate':
        return phones.trustCertificate(action.phone);
      case 'listen':
        return vscode.commands.executeCommand('microbrowser.serveOnLan');
    }
  }

  private past(id: string): PastPush {
    const row = this.phones.history.rows.find((candidate) => candidate.id === id);
    if (!row) throw new InputError('That push is no longer in the history.');
    return row;
  }

  private async push(to: string, draft: Draft): Promise<void> {
    if (draft.text.trim() === '') throw new InputError('There is nothing to push: the text is empty.');
    const recipients = await this.phones.recipients(to);
    if (!(await this.confirmPush(recipients, draft))) return;
    const parcels = await this.prepare(recipients, draft);
    if (parcels) await this.phones.send(recipients, pushesOf(parcels), draft);
  }

  /** Undefined when the user declines to serve what the push needs. */
  private async prepare(recipients: Recipients, draft: Draft): Promise<Parcel[] | undefined> {
    const { file, project } = this.preview.session?.setup.subject ?? {};
    // A list needs no folder, so none is opened to the LAN for it.
    const place = draft.kind === 'url' ? { file, project, folder: folderToServe(file, project) } : {};
    const parcels = await this.delivery.prepare(await this.batches(recipients, draft), place);
    for (const summary of new Set(parcels?.flatMap(({ advice }) => advice ?? [])))
      this.phones.timeline.add({ kind: 'note', phone: recipients.name, summary });
    return parcels;
  }

  /** A draft goes as it is written, except for a URI list that the firmware runs only from a URL. */
  private async batches({ phones }: Recipients, draft: Draft): Promise<Batch[]> {
    const { kind, priority } = draft;
    // While the panel's phone shows a server's page, that server is its root already.
    const usesRoot = kind === 'url' && !isWebUrl(this.preview.session?.setup.subject.url ?? '');
    const route = { via: 'push', push: pushOf(draft), usesRoot } as const;
    return batchesOf(phones, await this.phones.assumedTarget(), (target) =>
      kind === 'uri'
        ? planPush({ text: writePush(route.push), url: 'untitled:push.xml', isSelection: true }, target)
        : { route, priority, warnings: [], mayAct: false },
    );
  }

  private async confirmPush({ name, phones }: Recipients, draft: Draft): Promise<boolean> {
    const { problems } = await reviewDraft(draft, phones, await this.phones.assumedTarget());
    const errors = problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
    const detail = errors.slice(0, SHOWN_ERRORS).join('\n\n');
    if (errors.length > 0 && realPhones({ phones }).length > 0)
      return confirm(`This push has errors. Send it to ${name}?`, detail, 'Push Anyway');
    if (draft.kind !== 'uri' || phones.length < 2) return true;
    return confirm(`This push may dial or press keys on ${phones.length} phones.`, '', 'Push');
  }

  private async retry(): Promise<void> {
    const { deliveries } = this.phones;
    if (!deliveries.shipment) return;
    const failures = deliveries.finished.flatMap(({ result }) => (result.delivered ? [] : [result]));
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
    const { phones } = await this.phones.recipients(deliveries.shipment.recipients.id);
    await deliveries.retry(phones, { insist: choice === 'Retry All' });
  }

  /** A group gives one command for each phone. */
  private async copyCurl(to: string, draft: Draft): Promise<void> {
    const recipients = await this.phones.recipients(to);
    const { phones } = recipients;
    const logins = await this.phones.logins.known(realPhones({ phones }), 'push');
    const simulated = this.preview.session?.simulator.login('push');
    const userOf = ({ origin, address, user }: KnownPhone): string =>
      (origin === 'simulated' ? simulated : logins.get(address))?.user ?? user;
    const unnamed = phones.filter((phone) => userOf(phone) === '');
    const asked = unnamed.length > 0 ? await askUser(unnamed, 'push') : '';
    if (asked === undefined) return;
    const parcels = await this.prepare(recipients, draft);
    if (!parcels) return;
    const pushFor = pushesOf(parcels);
    const commands = phones.map((phone) =>
      curlCommand(pushFor(phone), { ...phone, user: userOf(phone) || asked }, SHELL),
    );
    await copyText(
      commands.join('\n'),
      `Copied. curl asks for the password, unless ${PASSWORD_VARIABLE} is set.`,
    );
  }

  private async remove(id: string): Promise<void> {
    const { directory } = this.phones;
    const phone = directory.phones.find((candidate) => candidate.id === id);
    const detail = phone ? 'Its passwords are forgotten too.' : 'Its phones stay.';
    if (!(await confirm(`Remove ${this.phones.find(id).name}?`, detail, 'Remove'))) return;
    await directory.remove(id);
    if (phone) await this.phones.release(phone.address);
  }
}

function realPhones({ phones }: Pick<Recipients, 'phones'>): KnownPhone[] {
  return phones.filter(({ origin }) => origin !== 'simulated');
}
