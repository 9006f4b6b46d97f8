import type { Client, Dispatcher } from 'undici';
import {
  headerValue,
  messageOf,
  TransportError,
  type HttpRequest,
  type HttpResponse,
  type Transport,
} from '../core/base';
import { PHONE_LIMITS } from '../core/facts';
import { systemClock } from './clock';
import { Connection } from './connection';
import { errorCode } from './error-code';
import { pairHeaders } from './raw-headers';
import { exchangeError } from './transport-errors';

const NO_BODY = new Uint8Array();

export interface TransportOptions {
  /** In PEM, trusted as well as the usual authorities. */
  readonly certificates?: readonly string[];
  /** For a whole exchange, from connecting to the last byte. */
  readonly timeoutMs?: number;
}

/**
 * Every exchange has a connection of its own. A kept one can be closed by the peer just as a request goes
 * out, and then nobody knows whether that request arrived.
 */
export class HttpTransport implements Transport {
  private readonly running = new Set<() => void>();
  private closed = false;

  constructor(private readonly options: TransportOptions = {}) {}

  async send(request: HttpRequest): Promise<HttpResponse> {
    const url = parseHttpUrl(request.url);
    const { timeoutMs = PHONE_LIMITS.fetchTimeoutMs, certificates } = this.options;
    if (this.closed || request.signal?.aborted) throw cancellation(url, request);

    const connection = new Connection(url, request, certificates);
    let stoppedBy: TransportError | undefined;
    const stop = (cause: TransportError): void => {
      stoppedBy ??= cause;
      void connection.close();
    };
    const cancel = (): void => {
      stop(cancellation(url, request));
    };
    const stopTimer = systemClock.after(timeoutMs, () => {
      stop(new TransportError('timeout', `${url.host} did not answer in ${String(timeoutMs / 1000)} s.`));
    });
    this.running.add(cancel);
    request.signal?.addEventListener('abort', cancel);
    try {
      return await exchange(connection.client, url, request);
    } catch (error) {
      if (stoppedBy) throw stoppedBy;
      throw errorCode(error) === 'UND_ERR_INVALID_ARG'
        ? new TransportError('forbidden', `Cannot send this request to ${url.host}: ${messageOf(error)}.`)
        : exchangeError(error, url.host);
    } finally {
      stopTimer();
      this.running.delete(cancel);
      request.signal?.removeEventListener('abort', cancel);
      await connection.close();
    }
  }

  /** Cancels what is in progress, and every later request. */
  close(): Promise<void> {
    this.closed = true;
    for (const cancel of this.running) cancel();
    return Promise.resolve();
  }
}

function cancellation({ host }: URL, { signal }: HttpRequest): TransportError {
  const reason: unknown = signal?.reason;
  if (reason instanceof TransportError) return reason;
  return new TransportError('aborted', `The request to ${host} was cancelled.`);
}

function parseHttpUrl(text: string): URL {
  const url = URL.parse(text);
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new TransportError('forbidden', 'Only a valid http or https URL can be fetched.');
}

/** Uses undici's lowest level, which alone keeps the status text and the order and spelling of headers. */
function exchange(client: Client, url: URL, request: HttpRequest): Promise<HttpResponse> {
  const { method, body, maxBytes } = request;
  const path = (request.proxy && url.protocol === 'http:' ? url.origin : '') + url.pathname + url.search;
  const host = headerValue(request.headers, 'host') === undefined ? ['Host', url.host] : [];
  const headers = host.concat(...request.headers);
  return new Promise((resolve, reject) => {
    let head: Omit<HttpResponse, 'body'> = { status: 0, statusText: '', headers: [] };
    const chunks: Buffer[] = [];
    let size = 0;
    // undici calls `onRequestSent`, but leaves it out of its types.
    const handlers: Dispatcher.DispatchHandlers & { onRequestSent?: () => void } = {
      onRequestSent: request.onSent,
      onConnect: () => undefined,
      onError: reject,
      onHeaders(status, raw, _resume, statusText) {
        head = { status, statusText, headers: pairHeaders(raw.map((part) => part.toString('latin1'))) };
        return true;
      },
      onData(chunk) {
        size += chunk.length;
        chunks.push(chunk);
        if (size <= maxBytes) return true;
        reject(
          new TransportError('too-large', `The answer of ${url.host} is over ${String(maxBytes)} bytes.`),
        );
        return false;
      },
      onComplete() {
        resolve({ ...head, body: size === 0 ? NO_BODY : new Uint8Array(Buffer.concat(chunks)) });
      },
    };
    client.dispatch({ method, path, headers, body, idempotent: false }, handlers);
  });
}
