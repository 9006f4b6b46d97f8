import { deliverySummary, type Delivery, type PushResult } from '../../core/remote';
import type { ActionStatus, DeliveryRow } from '../../webview/console/messages';
import type { KnownPhone } from '../directory/known-phone';

/** All that is known of a push to one phone. */
export interface Outcome {
  readonly result: PushResult;
  readonly transcript?: string;
  /** The phone has accepted the push, and is still to ask the app server for its content. */
  readonly isFetching?: boolean;
  /** Why a push that the phone has accepted has not done its work. */
  readonly setback?: string;
}

/** Each change sends all rows to the page, so in a larger group those without a problem leave out their transcript. */
const MOST_TRANSCRIPTS = 50;

export function rowOf(
  { id, name }: KnownPhone,
  outcome: Outcome | undefined,
  groupSize: number,
): DeliveryRow {
  const row = { phone: id, name, message: '', mayHaveArrived: false };
  if (!outcome) return { ...row, state: 'waiting' };
  const { result, transcript, isFetching, setback } = outcome;
  const { message } = result;
  if (!result.delivered) {
    const state = result.failure === 'aborted' ? 'cancelled' : 'failed';
    return { ...row, state, message, transcript, mayHaveArrived: result.mayHaveArrived };
  }
  if (isFetching) return { ...row, state: 'waiting', message: 'Accepted. The phone is still to fetch it.' };
  if (setback !== undefined) return { ...row, state: 'not shown', message: setback, transcript };
  return { ...row, state: 'delivered', message, ...(groupSize <= MOST_TRANSCRIPTS && { transcript }) };
}

export function statusOf(outcomes: readonly (Delivery<KnownPhone> & Outcome)[]): ActionStatus {
  const [only] = outcomes.length === 1 ? outcomes : [];
  const setbacks = outcomes.flatMap(({ setback }) => setback ?? []);
  const summary = only?.result.message ?? deliverySummary(outcomes);
  const lead = only ? 'Accepted, but not shown.' : `${setbacks.length} may not show it.`;
  const message =
    setbacks[0] === undefined ? summary : `${lead} ${setbacks[0]} ${only ? '' : summary}`.trim();
  if (outcomes.some(({ result }) => !result.delivered)) return { state: 'bad', message };
  return { state: setbacks.length > 0 ? 'warning' : 'good', message };
}
