import { hidePasswords, InputError, Listeners, type Clock } from '../../core/base';
import { transcriptOf } from '../../core/phone';
import type { Push } from '../../core/protocol';
import { phonesToRetry, pushToGroup, type Delivery } from '../../core/remote';
import { roomForConnections } from '../../network/open-files';
import type { DeliveryState, Draft, ActionStatus } from '../../webview/console/messages';
import type { KnownPhone } from '../directory/known-phone';
import type { ClientFor, Connections } from '../remote/connections';
import type { OfferTrust } from '../remote/phone-queries';
import { rowOf, statusOf, type Outcome } from './delivery-state';
import { draftOf } from './drafts';
import type { FetchWatch } from './fetch-watch';
import type { History } from './history';
import type { PreparedPush } from './preparer';

/** The history keeps the `draft`, so that the user can send the push again. */
type SentPush = PreparedPush & { readonly draft: Draft };

/** How long a phone gets to fetch a pushed URL, from the end of the push. */
const FETCH_PATIENCE_MS = 10_000;

/** Sends one push at a time, to one phone or many, and keeps each phone's result of the latest push. */
export class PushSender {
  readonly changes = new Listeners();
  private latest: SentPush | undefined;
  private readonly outcomes = new Map<string, Outcome>();
  private running: AbortController | undefined;

  constructor(
    private readonly connections: Connections,
    readonly history: History,
    private readonly clock: Clock,
    private readonly offerTrust: OfferTrust,
  ) {}

  /** The id of the phone or group that the latest push went to. */
  get recipientsId(): string | undefined {
    return this.latest?.recipients.id;
  }

  /** The latest push, if this phone has accepted it. */
  acceptedBy(phone: KnownPhone): { readonly push: Push; readonly root: string | undefined } | undefined {
    if (!this.latest || !this.outcomes.get(phone.id)?.result.delivered) return undefined;
    return { push: this.latest.pushFor(phone), root: this.latest.rootFor?.(phone) };
  }

  get state(): DeliveryState | undefined {
    if (!this.latest) return undefined;
    const { name, phones } = this.latest.recipients;
    const rows = phones.map((phone) => rowOf(phone, this.outcomes.get(phone.id), phones.length));
    return { to: name, running: this.running !== undefined, rows };
  }

  /** The results of the latest push so far. */
  get finished(): (Delivery<KnownPhone> & Outcome)[] {
    return (this.latest?.recipients.phones ?? []).flatMap((phone) => {
      const outcome = this.outcomes.get(phone.id);
      return outcome ? [{ phone, ...outcome }] : [];
    });
  }

  /** Resolves to undefined when the user backs out. Without a `draft`, the history keeps the first phone's push. */
  async send(prepared: PreparedPush, draft?: Draft): Promise<ActionStatus | undefined> {
    const { recipients, pushFor } = prepared;
    const [first] = recipients.phones;
    if (!first) throw new InputError(`The group "${recipients.name}" has no phones.`);
    const push = { ...prepared, draft: draft ?? draftOf(pushFor(first)) };
    const status = await this.run(push, recipients.phones);
    const [only, ...others] = this.finished;
    if (!status || others.length > 0 || only?.result.delivered !== false || only.result.failure !== 'tls')
      return status;
    // Nothing is sent before the certificate is accepted, so this cannot make a push run twice.
    const trusted = await this.offerTrust(first, only.result.reason);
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
    if (push !== this.latest) this.outcomes.clear();
    this.latest = push;
    for (const { id } of phones) this.outcomes.delete(id);
    this.changes.emit();
    // A phone may fetch the URL before it has answered the push.
    const watches = push.watchFetches?.() ?? [];
    try {
      await this.pushTo(phones, push, clientFor, signal);
      await Promise.all(watches.map((watch) => this.awaitFetch(watch, phones, signal)));
    } finally {
      for (const watch of watches) watch.end();
    }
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

  private async pushTo(
    phones: readonly KnownPhone[],
    { pushFor }: SentPush,
    clientFor: ClientFor,
    signal: AbortSignal,
  ): Promise<void> {
    const details = new Map<string, Omit<Outcome, 'result'>>();
    const send = async (phone: KnownPhone) => {
      const exchanges: string[] = [];
      const client = clientFor(phone, (exchange) => exchanges.push(transcriptOf(exchange)));
      const result = await client.push(pushFor(phone), { signal });
      const setback = result.delivered ? await this.connections.setbackOf(phone) : undefined;
      details.set(phone.id, { setback, transcript: hidePasswords(exchanges.join('\n\n')) });
      return result;
    };
    const onProgress = ({ phone, result }: Delivery<KnownPhone>): void => {
      this.outcomes.set(phone.id, { result, ...details.get(phone.id) });
      this.changes.emit();
    };
    const deliveries = await pushToGroup(phones, send, { places: roomForConnections(), signal, onProgress });
    const refusing = deliveries.filter(({ result }) => result.answer?.status === 401);
    await this.connections.refused(
      refusing.map(({ phone }) => phone),
      'push',
    );
  }

  /** The app server cannot tell which phone has asked, so a problem goes to all that have accepted the push. */
  private async awaitFetch(
    watch: FetchWatch,
    sentTo: readonly KnownPhone[],
    signal: AbortSignal,
  ): Promise<void> {
    const accepting = sentTo.filter(
      ({ id }) => watch.phones.has(id) && this.outcomes.get(id)?.result.delivered,
    );
    if (accepting.length === 0) return;
    const mark = (change: Partial<Outcome>): void => {
      for (const { id } of accepting) {
        const outcome = this.outcomes.get(id);
        if (outcome) this.outcomes.set(id, { ...outcome, ...change });
      }
      this.changes.emit();
    };
    mark({ isFetching: true });
    const stopTimer = this.clock.after(FETCH_PATIENCE_MS, watch.end);
    signal.addEventListener('abort', watch.end);
    if (signal.aborted) watch.end();
    const setback = await watch.problem(accepting.length);
    stopTimer();
    mark({ isFetching: false, setback });
  }
}
