import { InputError, Listeners, type Clock } from '../../core/base';
import {
  deliverySummary,
  phonesToRetry,
  pushToGroup,
  type Delivery,
  type PushResult,
} from '../../core/remote';
import type { DeliveryRow, DeliveryState, Draft, ActionStatus } from '../../webview/console/messages';
import type { KnownPhone } from '../directory/known-phone';
import type { ClientFor, Connections } from '../remote/connections';
import { draftOf } from './drafts';
import type { History } from './history';
import type { PreparedPush } from './preparer';

/** The history keeps the `draft`, so that the user can send the push again. */
type SentPush = Pick<PreparedPush, 'recipients' | 'pushFor'> & { readonly draft: Draft };

/** Sends one push at a time, to one phone or many, and keeps each phone's result of the latest push. */
export class PushSender {
  readonly changes = new Listeners();
  private latest: SentPush | undefined;
  private readonly results = new Map<string, PushResult>();
  private running: AbortController | undefined;

  constructor(
    private readonly connections: Connections,
    readonly history: History,
    private readonly clock: Clock,
    /** Resolves to the phone with its new fingerprint, if the user chooses to trust its certificate. */
    private readonly offerTrust: (phone: KnownPhone) => Promise<KnownPhone | undefined>,
  ) {}

  /** The id of the phone or group that the latest push went to. */
  get recipientsId(): string | undefined {
    return this.latest?.recipients.id;
  }

  get state(): DeliveryState | undefined {
    if (!this.latest) return undefined;
    const { name, phones } = this.latest.recipients;
    const rows = phones.map((phone) => rowOf(phone, this.results.get(phone.id)));
    return { to: name, running: this.running !== undefined, rows };
  }

  /** The results of the latest push so far. */
  get finished(): Delivery<KnownPhone>[] {
    return (this.latest?.recipients.phones ?? []).flatMap((phone) => {
      const result = this.results.get(phone.id);
      return result ? [{ phone, result }] : [];
    });
  }

  /** Resolves to undefined when the user backs out. Without a `draft`, the history keeps the first phone's push. */
  async send({ recipients, pushFor }: PreparedPush, draft?: Draft): Promise<ActionStatus | undefined> {
    const [first] = recipients.phones;
    if (!first) throw new InputError(`The group "${recipients.name}" has no phones.`);
    const push = { recipients, pushFor, draft: draft ?? draftOf(pushFor(first)) };
    const status = await this.run(push, recipients.phones);
    const [only, ...others] = this.finished;
    if (!status || others.length > 0 || only?.result.delivered !== false || only.result.failure !== 'tls')
      return status;
    // Nothing is sent before the certificate is accepted, so this cannot make a push run twice.
    const trusted = await this.offerTrust(first);
    return trusted ? this.retry([trusted], { insist: false }) : status;
  }

  /** A retry takes the phones as they are `now`, since the user may have mended an address or trusted a certificate. */
  async retry(
    now: readonly KnownPhone[],
    { insist }: { insist: boolean },
  ): Promise<ActionStatus | undefined> {
    const failed = new Set(phonesToRetry(this.finished, { insist }).map(({ id }) => id));
    const phones = now.filter(({ id }) => failed.has(id));
    return this.latest && phones.length > 0 ? this.run(this.latest, phones) : undefined;
  }

  cancel(): void {
    this.running?.abort();
  }

  dispose(): void {
    this.cancel();
  }

  private async run(push: SentPush, phones: readonly KnownPhone[]): Promise<ActionStatus | undefined> {
    if (this.running) throw new InputError('Another push is still under way. Wait for it, or cancel it.');
    const { signal } = (this.running = new AbortController());
    try {
      const clientFor = await this.connections.open(phones, 'push');
      if (!clientFor) return undefined;
      return await this.deliver(push, phones, clientFor, signal);
    } finally {
      this.running = undefined;
      this.changes.emit();
    }
  }

  private async deliver(
    push: SentPush,
    phones: readonly KnownPhone[],
    clientFor: ClientFor,
    signal: AbortSignal,
  ): Promise<ActionStatus> {
    if (push !== this.latest) this.results.clear();
    this.latest = push;
    for (const { id } of phones) this.results.delete(id);
    this.changes.emit();
    const onProgress = ({ phone, result }: Delivery<KnownPhone>): void => {
      this.results.set(phone.id, result);
      this.changes.emit();
    };
    const send = (phone: KnownPhone) => clientFor(phone).push(push.pushFor(phone), { signal });
    const deliveries = await pushToGroup(phones, send, { clock: this.clock, signal, onProgress });

    const refusing = deliveries
      .filter(({ result }) => result.answer?.status === 401)
      .map(({ phone }) => phone);
    await this.connections.refused(refusing, 'push');
    const status = statusOf(this.finished);
    const { recipients, draft } = push;
    await this.history.add({
      time: this.clock.now(),
      to: recipients.name,
      recipients: recipients.id,
      draft,
      status,
    });
    return status;
  }
}

function statusOf(deliveries: readonly Delivery<KnownPhone>[]): ActionStatus {
  const only = deliveries.length === 1 ? deliveries[0] : undefined;
  return {
    state: deliveries.every(({ result }) => result.delivered) ? 'good' : 'bad',
    message: only?.result.message ?? deliverySummary(deliveries),
  };
}

function rowOf({ id, name }: KnownPhone, result: PushResult | undefined): DeliveryRow {
  const row = { phone: id, name, message: result?.message ?? '', mayHaveArrived: false };
  if (!result) return { ...row, state: 'waiting' };
  if (result.delivered) return { ...row, state: 'delivered' };
  const state = result.failure === 'aborted' ? 'cancelled' : 'failed';
  return { ...row, state, mayHaveArrived: result.mayHaveArrived };
}
