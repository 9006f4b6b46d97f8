import { messageOf } from '../base/errors';
import type { Clock } from '../base/ports';
import { counted } from '../base/wording';
import type { PushResult } from './results';

export interface Delivery<Phone> {
  readonly phone: Phone;
  readonly result: PushResult;
}

interface GroupPushOptions<Phone> {
  readonly clock: Pick<Clock, 'after'>;
  /** Cancels. `send` should watch it too, to end the pushes that are under way. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (delivery: Delivery<Phone>, done: number, total: number) => void;
}

/** A phone that is silent for `patienceMs` gives its place to the next, and waits on as one of the `open`. */
export const GROUP_LIMITS = { places: 32, open: 256, patienceMs: 250 } as const;

const CANCELLED: PushResult = {
  delivered: false,
  failure: 'aborted',
  message: 'Cancelled. The push was not sent.',
  mayHaveArrived: false,
};

/** Calls `send` at most once for each phone, and gives their results in the order of `phones`. */
export async function pushToGroup<Phone>(
  phones: readonly Phone[],
  send: (phone: Phone) => Promise<PushResult>,
  { clock, signal, onProgress }: GroupPushOptions<Phone>,
): Promise<Delivery<Phone>[]> {
  const prompt = new Set<number>();
  let started = 0;
  let done = 0;
  let wake = (): void => undefined;

  const deliver = async (phone: Phone, ticket: number): Promise<Delivery<Phone>> => {
    const leavePlace = (): void => {
      prompt.delete(ticket);
      wake();
    };
    prompt.add(ticket);
    const stopTimer = clock.after(GROUP_LIMITS.patienceMs, leavePlace);
    const result = signal?.aborted ? CANCELLED : await attempt(() => send(phone));
    stopTimer();
    done += 1;
    leavePlace();
    onProgress?.({ phone, result }, done, phones.length);
    return { phone, result };
  };

  const deliveries: Promise<Delivery<Phone>>[] = [];
  for (const phone of phones) {
    while (prompt.size >= GROUP_LIMITS.places || started - done >= GROUP_LIMITS.open) {
      await new Promise<void>((resolve) => (wake = resolve));
    }
    deliveries.push(deliver(phone, started++));
  }
  return Promise.all(deliveries);
}

/** A push that may have arrived could dial twice, so only the user can ask for it again. */
export function phonesToRetry<Phone>(
  deliveries: readonly Delivery<Phone>[],
  { insist = false } = {},
): Phone[] {
  return deliveries
    .filter(({ result }) => !result.delivered && (insist || !result.mayHaveArrived))
    .map(({ phone }) => phone);
}

/** Such as "Delivered to 48 of 50 phones. 1 more may have got it." */
export function deliverySummary(deliveries: readonly Delivery<unknown>[]): string {
  const delivered = deliveries.filter(({ result }) => result.delivered).length;
  const unsure = deliveries.length - delivered - phonesToRetry(deliveries).length;
  const summary = `Delivered to ${delivered} of ${counted(deliveries.length, 'phone')}.`;
  return unsure > 0 ? `${summary} ${unsure} more may have got it.` : summary;
}

/** A fault with one phone must not lose the results of the others. */
async function attempt(send: () => Promise<PushResult>): Promise<PushResult> {
  try {
    return await send();
  } catch (error) {
    return { delivered: false, failure: 'dropped', message: messageOf(error), mayHaveArrived: true };
  }
}
