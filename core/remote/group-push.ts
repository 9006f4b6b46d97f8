import { messageOf } from '../base/errors';
import { counted } from '../base/wording';
import { mapAtOnce } from './at-once';
import type { PushResult } from './results';

export interface Delivery<Phone> {
  readonly phone: Phone;
  readonly result: PushResult;
}

interface GroupPushOptions<Phone> {
  /** How many phones may be under way at once. */
  readonly places: number;
  /** Cancels. `send` should watch it too, to end the pushes that are under way. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (delivery: Delivery<Phone>) => void;
}

const CANCELLED: PushResult = {
  delivered: false,
  failure: 'aborted',
  message: 'Cancelled. The push was not sent.',
  mayHaveArrived: false,
};

/** Calls `send` at most once for each phone, and gives their results in the order of `phones`. */
export function pushToGroup<Phone>(
  phones: readonly Phone[],
  send: (phone: Phone) => Promise<PushResult>,
  { places, signal, onProgress }: GroupPushOptions<Phone>,
): Promise<Delivery<Phone>[]> {
  return mapAtOnce(phones, places, async (phone) => {
    const delivery = { phone, result: signal?.aborted ? CANCELLED : await attempt(() => send(phone)) };
    onProgress?.(delivery);
    return delivery;
  });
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
