import { Socket } from 'node:net';
import { rootCertificates } from 'node:tls';
import { buildConnector, Client } from 'undici';
import { messageOf } from '../core/errors';
import { PHONE_LIMITS } from '../core/facts/limits';
import {
  headerValue,
  TransportError,
  type HttpRequest,
  type HttpResponse,
  type Transport,
} from '../core/ports';
import { systemClock } from './clock';
import { errorCode } from './error-code';
import { pairHeaders } from './raw-headers';
import { pinnedConnector } from './remote/pinning';
import { connectError, exchangeError } from './transport-errors';

export interface TransportOptions {
  /** In PEM, trusted as well as the usual authorities. */
  readonly certificates?: readonly string[];
  /** For a whole exchange, from connecting to the last byte. */
  readonly timeoutMs?: number;
}

/** Nobody sees it. Without one, undici would make a new error, with a stack trace, to close each connection. */
const EXCHANGE_OVER = new Error('The exchange is over.');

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
    const stop = new AbortController();
    const cancel = (): void => {
      const reason: unknown = request.signal?.reason;
      stop.abort(
        reason instanceof TransportError
          ? reason
          : new TransportError('aborted', `The request to ${url.host} was cancelled.`),
      );
    };
    if (this.closed || request.signal?.aborted) cancel();
    stop.signal.throwIfAborted();

    const client = openClient(url, request, certificates, stop.signal);
    const stopTimer = systemClock.after(timeoutMs, () => {
      stop.abort(
        new TransportError('timeout', `${url.host} did not answer in ${String(timeoutMs / 1000)} s.`),
      );
    });
    this.running.add(cancel);
    request.signal?.addEventListener('abort', cancel);
    try {
      return await exchange(client, url, request);
    } catch (error) {
      stop.signal.throwIfAborted();
      throw errorCode(error) === 'UND_ERR_INVALID_ARG'
        ? new TransportError('forbidden', `Cannot send this request to ${url.host}: ${messageOf(error)}.`)
        : exchangeError(error, url.host);
    } finally {
      stopTimer();
      this.running.delete(cancel);
      request.signal?.removeEventListener('abort', cancel);
      await client.destroy(EXCHANGE_OVER);
    }
  }

  /** Cancels what is in progress, and every later request. */
  close(): Promise<void> {
    this.closed = true;
    for (const cancel of this.running) cancel();
    return Promise.resolve();
  }
}

function parseHttpUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new TransportError('forbidden', 'Only a valid http or https URL can be fetched.');
}

function parseProxy(proxy: string): URL {
  if (URL.canParse(`http://${proxy}`)) return new URL(`http://${proxy}`);
  throw new TransportError('forbidden', `The proxy "${proxy}" is not of the form host:port.`);
}

/** Aborting `signal` closes the socket, in whatever state it is. */
function openClient(
  url: URL,
  { proxy, fingerprint }: HttpRequest,
  certificates: readonly string[] | undefined,
  signal: AbortSignal,
): Client {
  const ca = certificates?.length ? [...rootCertificates, ...certificates] : undefined;
  const connect = fingerprint
    ? pinnedConnector(fingerprint, url.host, signal)
    : buildConnector({ ca, signal, timeout: 0 });
  const clientOf = (peer: URL, name: string, connector: buildConnector.connector): Client =>
    new Client(peer.origin, {
      headersTimeout: 0,
      bodyTimeout: 0,
      connect(options, done) {
        connector(options, (...[error, socket]) => {
          if (error) done(connectError(error, name, peer.protocol === 'https:'), null);
          else done(null, socket);
        });
      },
    });
  if (!proxy) return clientOf(url, url.host, connect);
  const toProxy = clientOf(parseProxy(proxy), `the proxy ${proxy}`, connect);
  return url.protocol === 'http:' ? toProxy : clientOf(url, url.host, tunnelThrough(toProxy, url, connect));
}

function tunnelThrough(proxy: Client, url: URL, secure: buildConnector.connector): buildConnector.connector {
  const authority = `${url.hostname}:${url.port || '443'}`;
  return (options, done) => {
    proxy.connect({ path: authority, headers: { host: authority } }).then(
      ({ statusCode, socket }) => {
        if (statusCode === 200 && socket instanceof Socket) {
          secure({ ...options, httpSocket: socket }, done);
          return;
        }
        socket.on('error', () => undefined).destroy();
        const message = `The proxy refused a tunnel to ${authority} with status ${String(statusCode)}.`;
        done(new TransportError('unreachable', message), null);
      },
      (error: unknown) => {
        done(connectError(error, 'the proxy', false), null);
      },
    );
  };
}

/** Uses undici's lowest level, which alone keeps the status text and the order and spelling of headers. */
function exchange(client: Client, url: URL, request: HttpRequest): Promise<HttpResponse> {
  const { method, body, maxBytes } = request;
  const path = (request.proxy && url.protocol === 'http:' ? url.origin : '') + url.pathname + url.search;
  const host = headerValue(request.headers, 'host') === undefined ? ['Host', url.host] : [];
  const headers = [...host, ...request.headers.flat()];
  return new Promise((resolve, reject) => {
    let head: Omit<HttpResponse, 'body'> = { status: 0, statusText: '', headers: [] };
    const chunks: Buffer[] = [];
    let size = 0;
    client.dispatch(
      { method, path, headers, body, idempotent: false },
      {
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
          resolve({ ...head, body: new Uint8Array(Buffer.concat(chunks)) });
        },
      },
    );
  });
}
