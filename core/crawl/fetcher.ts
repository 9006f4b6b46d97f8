import { InputError } from '../base/errors';
import { INPUT_LIMITS } from '../facts/limits';
import { PhoneContext, type PhoneOptions } from '../phone/context';
import { refreshOf, type Refresh } from '../phone/web/headers';
import { FetchError, statusLine, WebClient } from '../phone/web/web-client';
import {
  headerValue,
  TransportError,
  type Headers,
  type HttpRequest,
  type HttpResponse,
} from '../base/ports';
import { isWebUrl, requestedUrl } from '../base/urls';
import { isSameOrigin } from './addresses';

export interface FetchedContent {
  /** After redirects. */
  readonly url: string;
  readonly body: Uint8Array;
  readonly contentType?: string;
  readonly headers?: Headers;
  readonly refresh?: Refresh;
}

/** Without any of these, the fetch was stopped. */
export interface Answer {
  readonly content?: FetchedContent;
  /** Why it cannot be loaded, as the end of a sentence. A failed page may still have content. */
  readonly failure?: string;
  /** The other origin to which it redirects. */
  readonly elsewhere?: string;
}

/** Gets what the phone would get, by GET and from one origin alone. */
export class Fetcher {
  private readonly web: WebClient;
  private readonly refusedOrigins = new Set<string>();

  constructor(
    private readonly start: string,
    private readonly phone: PhoneOptions,
    private readonly signal: AbortSignal,
  ) {
    this.web = new WebClient(new PhoneContext({ ...phone, transport: { send: this.send.bind(this) } }));
  }

  async get(url: string): Promise<Answer> {
    try {
      return isWebUrl(url) ? await this.fromServer(url) : await this.fromDisk(url);
    } catch (error) {
      if (this.signal.aborted) return {};
      if (!(error instanceof FetchError || error instanceof InputError)) throw error;
      const { message } = error;
      return this.refusedOrigins.has(message) ? { elsewhere: message } : { failure: message };
    }
  }

  private async fromServer(url: string): Promise<Answer> {
    const response = await this.web.fetch({ url }, INPUT_LIMITS.documentBytes, this.signal);
    const { status, headers, body, request } = response;
    const refresh = refreshOf(headers, request.url);
    const content = {
      url: request.url,
      body,
      headers,
      contentType: headerValue(headers, 'content-type'),
      refresh: refresh === 'invalid' ? undefined : refresh,
    };
    if (status < 400) return { content };
    // What an app wrote before it crashed shows the cause. A server's stock "not found" page shows nothing.
    const hasCrashed = status >= 500 && body.length > 0;
    return { failure: `the server answered ${statusLine(response)}`, ...(hasCrashed && { content }) };
  }

  private async fromDisk(url: string): Promise<Answer> {
    const { localForms, files } = this.phone;
    const body =
      (await localForms?.(url, undefined)) ?? (await files?.read(requestedUrl(url).replace(/\?.*/s, '')));
    return body ? { content: { url, body } } : { failure: 'there is no such file' };
  }

  /** Every request passes here, also each step of a redirect. A refusal's message is the other origin. */
  private send(request: HttpRequest): Promise<HttpResponse> {
    if (isSameOrigin(request.url, this.start)) return this.phone.transport.send(request);
    const { origin } = new URL(request.url);
    this.refusedOrigins.add(origin);
    return Promise.reject(new TransportError('forbidden', origin));
  }
}
