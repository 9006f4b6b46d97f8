import {
  headerValue,
  InputError,
  isWebUrl,
  resolveUrl,
  TransportError,
  withoutCredentials,
  type FileReader,
  type HttpResponse,
} from '../core/base';
import { INPUT_LIMITS, PHONE_LIMITS, type Target } from '../core/facts';
import { bootUserAgent } from '../core/phone';
import { loginIn, type Login } from '../core/protocol';
import { Authorizer } from './authorizer';
import { HttpTransport } from './transport';

export interface BootAccess {
  readonly mac: string | undefined;
  readonly certificates: readonly string[];
  /** Asks the user whether files may be fetched from another server than the one that they have named. */
  mayVisit(origin: string): Promise<boolean>;
}

const REDIRECTS = [301, 302, 303, 307, 308];

/** Reads from boot servers as a phone does. It only ever sends GET, and a login only to the server that it came with. */
export class BootServerReader implements FileReader {
  private readonly transport: HttpTransport;
  private readonly permitted: Map<string, boolean>;
  private readonly logins = new Map<string, Login>();
  private readonly refusedLogins = new Set<string>();

  constructor(
    named: readonly string[],
    private readonly target: Target,
    private readonly access: BootAccess,
  ) {
    this.transport = new HttpTransport({ certificates: access.certificates });
    this.permitted = new Map(named.map((url) => [new URL(url).origin, true]));
  }

  async read(address: string): Promise<Uint8Array | undefined> {
    let url = new URL(address);
    for (let redirects = 0; redirects <= PHONE_LIMITS.redirects; redirects++) {
      const { status, statusText, headers, body } = await this.fetch(url);
      const next = REDIRECTS.includes(status) && resolveUrl(headerValue(headers, 'location') ?? '', url.href);
      if (next && isWebUrl(next.href)) url = next;
      else if (status === 404 || status === 410) return undefined;
      else if (status === 200) return body;
      else {
        const cure = status === 401 ? ' Check the login, which goes into the URL as user:password@host.' : '';
        throw new InputError(`${url.host} answered ${status} ${statusText} for ${url.pathname}.${cure}`);
      }
    }
    throw new InputError(`${url.host} redirects more than ${PHONE_LIMITS.redirects} times.`);
  }

  private async fetch(url: URL): Promise<HttpResponse> {
    const { origin } = url;
    if (!this.permitted.has(origin)) this.permitted.set(origin, await this.access.mayVisit(origin));
    if (!this.permitted.get(origin))
      throw new InputError(`It is on another server, ${origin}, which you have not allowed.`);
    const login = loginIn(url) ?? this.logins.get(origin);
    if (login) this.logins.set(origin, login);
    const key = JSON.stringify([origin, login]);
    if (this.refusedLogins.has(key)) throw new InputError(`${url.host} has refused this login already.`);
    const send = (authorization?: string) =>
      this.transport.send({
        method: 'GET',
        url: withoutCredentials(url.href),
        headers: [
          ['User-Agent', bootUserAgent(this.target, this.access.mac)],
          ['Accept', '*/*'],
          ...(authorization === undefined ? [] : [['Authorization', authorization] as const]),
        ],
        maxBytes: INPUT_LIMITS.documentBytes,
      });
    try {
      const greeting = await send();
      const authorization =
        login && new Authorizer(login).answerAny(greeting, { method: 'GET', uri: url.pathname + url.search });
      if (authorization === undefined) return greeting;
      const response = await send(authorization);
      if (response.status === 401) this.refusedLogins.add(key);
      return response;
    } catch (error) {
      throw error instanceof TransportError ? new InputError(error.message) : error;
    }
  }
}
