import { InputError, Listeners, type Clock } from '../../core/base';
import type { Push } from '../../core/protocol';
import {
  deliverySummary,
  phonesToRetry,
  pushToGroup,
  type Delivery,
  type PushResult,
} from '../../core/remote';
import type { DeliveryRow, DeliveryState, Draft, Status } from '../../webview/console/messages';
import type { ClientFor, Connections } from './connections';
import type { KnownPhone, Recipients } from './entries';
import type { History } from './history';

interface Shipment {
  readonly recipients: Recipients;
  /** What the history keeps. */
  readonly draft: Draft;
  readonly pushFor: (phone: KnownPhone) => Push;
}

/** The latest push, to one phone or many, with the result for each. One runs at a time. */
export class Deliveries {
  readonly changes = new Listeners();
  private latest: Shipment | undefined;
  private readonly results = new Map<string, PushResult>();
  private running: AbortController | undefined;

  constructor(
    private readonly connections: Connections,
    private readonly history: History,
    private readonly clock: Clock,
  ) {}

  get shipment(): Shipment | undefined {
    return this.latest;
  }

  get state(): DeliveryState | undefined {
    if (!this.latest) return undefined;
    const { name, phones } = this.latest.recipients;
    const rows = phones.map((phone) => rowOf(phone, this.results.get(phone.id)));
    return { to: name, running: this.running !== undefined, rows };
  }

  /** Of the phones that have a result. */
  get finished(): Delivery<KnownPhone>[] {
    return (this.latest?.recipients.phones ?? []).flatMap((phone) => {
      const result = this.results.get(phone.id);
      return result ? [{ phone, result }] : [];
    });
  }

  /** Undefined when the user backs out. */
  send(shipment: Shipment): Promise<Status | undefined> {
    return this.run(shipment, shipment.recipients.phones);
  }

  /** It takes the phones as they are `now`, since the user may have mended an address or trusted a certificate. */
  async retry(now: readonly KnownPhone[], { insist }: { insist: boolean }): Promise<Status | undefined> {
    const failed = new Set(phonesToRetry(this.finished, { insist }).map(({ id }) => id));
    const phones = now.filter(({ id }) => failed.has(id));
    return this.latest && phones.length > 0 ? this.run(this.latest, phones) : undefined;
  }

  cancel(): void {
    this.running?.abort();
  }

  private async run(shipment: Shipment, phones: readonly KnownPhone[]): Promise<Status | undefined> {
    if (this.running) throw new InputError('Another push is still under way. Wait for it, or cancel it.');
    const { signal } = (this.running = new AbortController());
    try {
      const clientFor = await this.connections.open(phones, 'push');
      if (!clientFor) return undefined;
      return await this.deliver(shipment, phones, clientFor, signal);
    } finally {
      this.running = undefined;
      this.changes.emit();
    }
  }

  private async deliver(
    shipment: Shipment,
    phones: readonly KnownPhone[],
    clientFor: ClientFor,
    signal: AbortSignal,
  ): Promise<Status> {
    if (shipment !== this.latest) this.results.clear();
    this.latest = shipment;
    for (const { id } of phones) this.results.delete(id);
    this.changes.emit();
    const onProgress = ({ phone, result }: Delivery<KnownPhone>): void => {
      this.results.set(phone.id, result);
      this.changes.emit();
    };
    const send = (phone: KnownPhone) => clientFor(phone).push(shipment.pushFor(phone), { signal });
    const deliveries = await pushToGroup(phones, send, { clock: this.clock, signal, onProgress });

    const refusing = deliveries
      .filter(({ result }) => result.answer?.status === 401)
      .map(({ phone }) => phone);
    await this.connections.refused(refusing, 'push');
    const status = statusOf(this.finished);
    const { recipients, draft } = shipment;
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

function statusOf(deliveries: readonly Delivery<KnownPhone>[]): Status {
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
