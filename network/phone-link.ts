import { once } from 'node:events';
import {
  TransportError,
  type Headers,
  type HttpRequest,
  type HttpResponse,
  type Transport,
} from '../core/base';
import { INPUT_LIMITS } from '../core/facts';
import { systemClock } from './clock';
import { onAbort } from './on-abort';
import { turnToStart } from './pacing';
import { overHttps, parsePhoneAddress } from './phone-address';
import { parseFingerprint } from './remote/pinning';

export interface PhoneRoute {
  /** In any form that `parsePhoneAddress` takes. */
  readonly address: string;
  /** Of the one certificate that the user has chosen to trust for this phone. */
  readonly fingerprint?: string;
  readonly allowTls1?: boolean;
  /** For a VVX, whose late releases refuse plain HTTP: tries HTTPS first at an `http` address. */
  readonly prefersHttps?: boolean;
}

export interface RequestOptions {
  readonly signal?: AbortSignal;
  /** For the handshake and the request together. */
  readonly timeoutMs?: number;
}

export interface PhoneRequest extends Pick<HttpRequest, 'method' | 'headers' | 'body'> {
  readonly uri: string;
  readonly maxBytes?: number;
}

const DEFAULT_TIMEOUT_MS = 10_000;

/** By host and port, the end of the work that is under way there. A burst of requests can wedge a phone's web server. */
const busyUntil = new Map<string, Promise<unknown>>();

/** The way to the web server of one phone. */
export class PhoneLink {
  origin: string;
  readonly host: string;
  private plainOrigin: string | undefined;
  private readonly tls: Pick<HttpRequest, 'fingerprint' | 'allowTls1'>;

  /** Throws an `InputError` for a bad address. */
  constructor(
    private readonly transport: Transport,
    { address, fingerprint, allowTls1, prefersHttps }: PhoneRoute,
  ) {
    const origin = parsePhoneAddress(address);
    this.origin = prefersHttps ? overHttps(origin) : origin;
    this.host = origin.slice(origin.indexOf('//') + 2);
    // Whoever trusts a certificate does not mean to go without one.
    if (this.origin !== origin && fingerprint === undefined) this.plainOrigin = origin;
    this.tls = {
      fingerprint: fingerprint === undefined ? undefined : parseFingerprint(fingerprint),
      allowTls1,
    };
  }

  /** Runs the work when no other in this process is talking to the phone, and stops it in time. */
  async exclusively<T>(options: RequestOptions, work: (stop: AbortSignal) => Promise<T>): Promise<T> {
    const earlier = busyUntil.get(this.host);
    const result = this.inTime(earlier, options, work);
    const over = Promise.allSettled([earlier, result]).then(() => {
      if (busyUntil.get(this.host) === over) busyUntil.delete(this.host);
    });
    busyUntil.set(this.host, over);
    return result;
  }

  async send(
    request: PhoneRequest,
    authorization: string | undefined,
    signal: AbortSignal,
  ): Promise<HttpResponse> {
    const { method, uri, body, maxBytes = INPUT_LIMITS.requestBodyBytes } = request;
    const headers: Headers =
      authorization === undefined ? request.headers : [['Authorization', authorization], ...request.headers];
    const { plainOrigin } = this;
    this.plainOrigin = undefined;
    try {
      return await this.transport.send({
        method,
        url: this.origin + uri,
        headers,
        body,
        maxBytes,
        signal,
        ...this.tls,
      });
    } catch (error) {
      if (plainOrigin === undefined || !hasNoHttps(error)) throw error;
      this.origin = plainOrigin;
      return this.send(request, authorization, signal);
    }
  }

  private async inTime<T>(
    earlier: Promise<unknown> | undefined,
    { signal, timeoutMs = DEFAULT_TIMEOUT_MS }: RequestOptions,
    work: (stop: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const stop = new AbortController();
    const cancel = (): void => {
      stop.abort(signal?.reason);
    };
    const stopListening = signal && onAbort(signal, cancel);
    if (signal?.aborted) cancel();
    else if (earlier) await Promise.race([earlier, once(stop.signal, 'abort')]);
    await turnToStart();
    let lateness: TransportError | undefined;
    const stopTimer = systemClock.after(timeoutMs, () => {
      lateness = new TransportError(
        'timeout',
        `${this.host} did not answer in ${String(timeoutMs / 1000)} s.`,
      );
      stop.abort(lateness);
    });
    try {
      return await work(stop.signal);
    } catch (error) {
      throw error instanceof TransportError ? (lateness ?? error) : error;
    } finally {
      stopTimer();
      stopListening?.();
    }
  }
}

/** A certificate that is not trusted is a reason to ask the user, and never one to go without. */
function hasNoHttps(error: unknown): boolean {
  return error instanceof TransportError && ['unreachable', 'tls'].includes(error.failure) && !error.reason;
}
