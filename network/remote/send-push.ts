import type { Push } from '../../core/protocol';
import { pushToGroup, type Delivery } from '../../core/remote';
import { roomForConnections } from '../open-files';
import { PhoneClient } from '../phone-client';
import { HttpTransport } from '../transport';
import type { Recipient } from './recipients';

interface SendOptions {
  readonly password: string;
  readonly certificates: readonly string[];
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (delivery: Delivery<Recipient>) => void;
}

/** Resolves when each phone has answered or failed, with their results in the order of `phones`. */
export async function sendPush(
  push: Push,
  phones: readonly Recipient[],
  { password, certificates, timeoutMs, signal, onProgress }: SendOptions,
): Promise<Delivery<Recipient>[]> {
  const transport = new HttpTransport({ certificates, timeoutMs });
  const send = (phone: Recipient) =>
    new PhoneClient(transport, { ...phone, password }).push(push, { signal, timeoutMs });
  return pushToGroup(phones, send, { places: roomForConnections(), signal, onProgress }).finally(() =>
    transport.close(),
  );
}

/** What `push --json` prints for a phone, and the library returns. */
export function deliveryRecord({ phone, result }: Delivery<Recipient>) {
  return {
    phone: phone.name,
    address: phone.address,
    delivered: result.delivered,
    failure: result.delivered ? null : result.failure,
    mayHaveArrived: result.delivered || result.mayHaveArrived,
    status: result.answer?.status ?? null,
    body: result.answer?.body ?? null,
    message: result.message,
  };
}
