import { INPUT_LIMITS } from '../core/facts/limits';
import {
  headerValues,
  TransportError,
  type Headers,
  type HttpRequest,
  type HttpResponse,
  type Transport,
} from '../core/ports';
import { answerChallenge, findChallenge, type Challenge, type Login } from '../core/protocol/digest';
import { contentTypeOf, PUSH_PATH, writePush, type Push } from '../core/protocol/push-message';
import { systemClock } from './clock';
import { digestTools } from './digest-tools';
import { parsePhoneAddress } from './phone-address';
import { failedPush, pushResultOf, type PushResult } from './push-result';

export interface PhoneAccess extends Login {
  /** In any form that `parsePhoneAddress` takes. */
  readonly address: string;
}

export interface RequestOptions {
  readonly signal?: AbortSignal;
  /** For the handshake and the request together. */
  readonly timeoutMs?: number;
}

interface PhoneRequest extends Pick<HttpRequest, 'method' | 'headers' | 'body'> {
  readonly uri: string;
}

const DEFAULT_TIMEOUT_MS = 10_000;

/** Talks to the web server of one phone, real or simulated. */
export class PhoneClient {
  private readonly origin: string;
  // A private name keeps the password out of anything that prints or serializes the client.
  readonly #login: Login;

  /** Throws an `InputError` for a bad address. */
  constructor(
    private readonly transport: Transport,
    { address, user, password }: PhoneAccess,
  ) {
    this.origin = parsePhoneAddress(address);
    this.#login = { user, password };
  }

  /**
   * Resolves for every failure too. The handshake carries no body, and the push goes out a second time only
   * after the phone has refused it with a 401, so it can never run twice.
   */
  async push(
    push: Push,
    { signal, timeoutMs = DEFAULT_TIMEOUT_MS }: RequestOptions = {},
  ): Promise<PushResult> {
    const { host } = new URL(this.origin);
    const headers: Headers = [['Content-Type', contentTypeOf(push)]];
    const opening: PhoneRequest = { method: 'POST', uri: PUSH_PATH, headers };
    const request = { ...opening, body: new TextEncoder().encode(writePush(push)) };

    const deadline = new AbortController();
    const stopTimer = systemClock.after(timeoutMs, () => {
      deadline.abort();
    });
    const stop = AbortSignal.any(signal ? [signal, deadline.signal] : [deadline.signal]);
    let sent = false;
    try {
      const greeting = await this.send(opening, undefined, stop);
      const challenge = challengeOf(greeting);
      if (!challenge && !needsNoLogin(greeting)) return pushResultOf(greeting, host);
      sent = !stop.aborted;
      return pushResultOf(await this.sendAuthorized(request, challenge, stop), host);
    } catch (error) {
      if (!(error instanceof TransportError)) throw error;
      const late = new TransportError('timeout', `${host} did not answer in ${String(timeoutMs / 1000)} s.`);
      return failedPush(deadline.signal.aborted ? late : error, sent);
    } finally {
      stopTimer();
    }
  }

  private async sendAuthorized(
    request: PhoneRequest,
    challenge: Challenge | undefined,
    signal: AbortSignal,
  ): Promise<HttpResponse> {
    const response = await this.send(request, challenge, signal);
    const next = challengeOf(response);
    return next && (next.stale || !challenge) ? this.send(request, next, signal) : response;
  }

  private send(
    request: PhoneRequest,
    challenge: Challenge | undefined,
    signal: AbortSignal,
  ): Promise<HttpResponse> {
    const { method, uri, body } = request;
    const headers: Headers = challenge
      ? [['Authorization', answerChallenge(challenge, this.#login, request, digestTools)], ...request.headers]
      : request.headers;
    const maxBytes = INPUT_LIMITS.requestBodyBytes;
    return this.transport.send({ method, url: this.origin + uri, headers, body, maxBytes, signal });
  }
}

function challengeOf({ status, headers }: HttpResponse): Challenge | undefined {
  return status === 401 ? findChallenge(headerValues(headers, 'www-authenticate')) : undefined;
}

/** A server that asks for no login yet either takes the empty request or objects to its emptiness. */
function needsNoLogin({ status }: HttpResponse): boolean {
  return (status >= 200 && status < 300) || status === 400;
}
