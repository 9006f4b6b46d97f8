import { messageOf } from '../../base/errors';
import { INPUT_LIMITS, PHONE_LIMITS } from '../../facts/limits';
import { URI_LIST_TYPE } from '../../facts/uris';
import {
  headerValue,
  headerValues,
  TransportError,
  type Headers,
  type HttpRequest,
  type HttpResponse,
  type TransportFailure,
} from '../../base/ports';
import { isWebUrl, resolveUrl, requestedUrl } from '../../base/urls';
import type { PhoneContext } from '../context';
import { userAgent } from '../identity';
import { Cookies } from './cookies';
import { describeExchange } from './exchange';
import { basicAuthorization, escapeRawBytes, proxyAddress } from './headers';

export interface WebRequest {
  readonly url: string;
  /** An encoded form, which makes the request a POST. */
  readonly form?: string;
  /** For an image, the local page that shows it. */
  readonly pageUrl?: string;
}

interface Outgoing extends WebRequest {
  /** The type of a body that is no form. */
  readonly contentType?: string;
  readonly onSent?: () => void;
}

export interface WebResponse extends HttpResponse {
  /** The last one, after redirects. */
  readonly request: WebRequest;
}

const FAILURE_LINES = {
  unreachable: 'Unable to connect',
  'unknown-host': 'Host not found',
  timeout: 'Request timed out',
  dropped: 'Connection lost',
  tls: 'Secure connection failed',
  'too-large': 'Page too large',
  forbidden: 'Access denied',
  aborted: 'Stopped',
  redirects: 'Too many redirects',
  'bad-url': 'Invalid URL',
  'no-file': 'File not found',
  unreadable: 'Unable to read file',
} as const satisfies Record<TransportFailure, string> & Record<string, string>;

/** The message has the cause, for the log. */
export class FetchError extends Error {
  override name = 'FetchError';

  constructor(
    readonly failure: keyof typeof FAILURE_LINES,
    message: string,
  ) {
    super(message);
  }

  /** What the LCD shows. */
  get line(): string {
    return FAILURE_LINES[this.failure];
  }
}

const REDIRECTS_TO_GET = [301, 302, 303];
const REDIRECTS = [...REDIRECTS_TO_GET, 307, 308];

function withoutForm({ pageUrl }: WebRequest, url: string): WebRequest {
  return pageUrl === undefined ? { url } : { url, pageUrl };
}

/** HTTP as one of the phone's browsers speaks it. Each has its own cookies. */
export class WebClient {
  private cookies: Cookies | undefined;

  /** Its requests stop at the end of `lifetime`. */
  constructor(
    private readonly context: PhoneContext,
    private readonly lifetime: Pick<PhoneContext, 'isDisposed' | 'disposal'> = context,
  ) {}

  /** Sends an event or a poll result, and ignores the answer. Rejects with a `FetchError`. */
  async post(url: string, xml: string, onSent: () => void): Promise<void> {
    await this.exchange({ url, form: xml, contentType: URI_LIST_TYPE, onSent }, INPUT_LIMITS.documentBytes);
  }

  /** Follows redirects. Rejects with a `FetchError`. */
  async fetch(first: WebRequest, maxBytes: number, signal?: AbortSignal): Promise<WebResponse> {
    let request = first;
    for (let redirects = 0; redirects <= PHONE_LIMITS.redirects; redirects++) {
      const response = await this.exchange(request, maxBytes, signal);
      const location = headerValue(response.headers, 'location');
      if (!REDIRECTS.includes(response.status) || location === undefined) {
        return { ...response, request };
      }
      const url = resolveUrl(escapeRawBytes(location), request.url)?.href;
      if (!url || !isWebUrl(url)) {
        const shown = this.context.log.secrets.hide(location);
        throw new FetchError('bad-url', `it redirects to "${shown}", which is not an http or https URL`);
      }
      request = REDIRECTS_TO_GET.includes(response.status) ? withoutForm(request, url) : { ...request, url };
    }
    throw new FetchError('redirects', `it redirects more than ${PHONE_LIMITS.redirects} times`);
  }

  private async exchange(request: Outgoing, maxBytes: number, signal?: AbortSignal): Promise<HttpResponse> {
    const { clock, log } = this.context;
    const http = this.describe(request, maxBytes);
    const started = clock.now();
    const record = (outcome: string, response?: HttpResponse): void => {
      const exchange = describeExchange(http, response, log.secrets);
      log.exchange({ ...exchange, durationMs: clock.now() - started }, outcome, request.pageUrl);
    };
    try {
      const response = await this.sendInTime(http, signal);
      record(`${statusLine(response)}, ${response.body.length} bytes`, response);
      this.keepCookies(response.headers, http.url);
      return response;
    } catch (error) {
      record(messageOf(error));
      throw new FetchError(error instanceof TransportError ? error.failure : 'dropped', messageOf(error));
    }
  }

  private describe(
    { url, form, onSent, contentType = 'application/x-www-form-urlencoded' }: Outgoing,
    maxBytes: number,
  ): HttpRequest {
    const { target, settings, identity, log, options } = this.context;
    const address = requestedUrl(url);
    const authorization = basicAuthorization(new URL(url));
    if (authorization) log.secrets.addValue(authorization);
    const headers: [string, string | undefined][] = [
      ['Host', new URL(url).host],
      ['User-Agent', userAgent(target, settings.flag('sec.tagSerialNo') ? identity.mac : undefined)],
      ['Accept', '*/*'],
      ['Authorization', authorization],
      ['Cookie', this.cookies?.headerFor(address)],
      ['Content-Type', form === undefined ? undefined : contentType],
    ];
    return {
      method: form === undefined ? 'GET' : 'POST',
      url: address,
      headers: headers.flatMap(([name, value]) => (value ? [[name, value] as const] : [])),
      body: form === undefined ? undefined : new TextEncoder().encode(form),
      proxy: proxyAddress(settings.text('mb.proxy')),
      from: options.ip,
      onSent,
      maxBytes,
    };
  }

  /** Ends on time and on Stop, whether or not the transport heeds its signal. */
  private async sendInTime(request: HttpRequest, signal?: AbortSignal): Promise<HttpResponse> {
    const { transport, clock, timeoutClock = clock } = this.context.options;
    if (signal?.aborted || this.lifetime.isDisposed) throw stopped();

    const sending = new AbortController();
    const cleanUps: (() => void)[] = [];
    const interrupted = new Promise<never>((_, reject) => {
      const interruptWith = (error: () => TransportError) => (): void => {
        reject(error());
        sending.abort();
      };
      const stop = interruptWith(stopped);
      signal?.addEventListener('abort', stop);
      cleanUps.push(
        () => signal?.removeEventListener('abort', stop),
        this.lifetime.disposal.add(stop),
        timeoutClock.after(PHONE_LIMITS.fetchTimeoutMs, interruptWith(timedOut)),
      );
    });
    try {
      return await Promise.race([interrupted, transport.send({ ...request, signal: sending.signal })]);
    } finally {
      for (const cleanUp of cleanUps) cleanUp();
    }
  }

  private keepCookies(headers: Headers, url: string): void {
    for (const cookie of headerValues(headers, 'set-cookie')) {
      this.cookies ??= new Cookies(this.context.clock);
      try {
        this.cookies.keep(cookie, url);
      } catch (error) {
        this.context.log.note(`Ignored a cookie from ${url}: ${messageOf(error)}`);
      }
    }
  }
}

function stopped(): TransportError {
  return new TransportError('aborted', 'stopped before it was answered');
}

function timedOut(): TransportError {
  return new TransportError(
    'timeout',
    `no complete answer within ${PHONE_LIMITS.fetchTimeoutMs / 1000} seconds`,
  );
}

export function statusLine({ status, statusText }: HttpResponse): string {
  return `${status} ${statusText}`.trim();
}
