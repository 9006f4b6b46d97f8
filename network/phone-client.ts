import { TransportError, type Headers, type HttpResponse, type Transport } from '../core/base';
import {
  contentTypeOf,
  POLL_HANDLERS,
  PUSH_PATH,
  writePush,
  type Challenge,
  type Login,
  type PollKind,
  type Push,
} from '../core/protocol';
import type {
  CaptureResult,
  ConnectionResult,
  Failure,
  InboxReservation,
  PhoneIdentity,
  PollResult,
  PushResult,
} from '../core/remote';
import { Authorizer, challengeOf } from './authorizer';
import { PhoneLink, type PhoneRequest, type PhoneRoute, type RequestOptions } from './phone-link';
import { failedPush, failedRequest, isSuccess, pushResultOf, refusal } from './push-result';
import type { ReportListener } from './remote/report-listener';
import { sourcesOf } from './remote/sources';

export interface PollOptions extends RequestOptions {
  /** Without it, only a result in the answer to the poll can be read. */
  readonly listener?: Pick<ReportListener, 'url' | 'inbox'>;
  /** Keeps the result of another phone at the same IP address from being taken for this one's. */
  readonly identity?: PhoneIdentity;
}

/** Talks to the web server of one phone, real or simulated. */
export class PhoneClient {
  private readonly link: PhoneLink;
  private readonly authorizer: Authorizer;
  private readonly host: string;

  /** Throws an `InputError` for a bad address. */
  constructor(transport: Transport, access: PhoneRoute & Login) {
    this.link = new PhoneLink(transport, access);
    this.authorizer = new Authorizer(access);
    this.host = this.link.host;
  }

  /**
   * Resolves for every failure too. The handshake carries no body, and the push goes out a second time only
   * after the phone has refused it with a 401, so it can never run twice.
   */
  async push(push: Push, options: RequestOptions = {}): Promise<PushResult> {
    const headers: Headers = [['Content-Type', contentTypeOf(push)]];
    const opening: PhoneRequest = { method: 'POST', uri: PUSH_PATH, headers };
    const request: PhoneRequest = {
      method: 'POST',
      uri: PUSH_PATH,
      headers,
      body: Buffer.from(writePush(push)),
    };
    let sent = false;
    try {
      return await this.link.exclusively(options, async (stop) => {
        const greeting = await this.send(opening, undefined, stop);
        const challenge = challengeOf(greeting);
        if (!challenge && !needsNoLogin(greeting)) return pushResultOf(greeting, this.host);
        sent = !stop.aborted;
        return pushResultOf(await this.sendAuthorized(request, challenge, stop), this.host);
      });
    } catch (error) {
      if (!(error instanceof TransportError)) throw error;
      return failedPush(error, sent);
    }
  }

  /** Tries the address and the push login with a request that has no body, so the phone has nothing to run. */
  test(options: RequestOptions = {}): Promise<ConnectionResult> {
    const request: PhoneRequest = { method: 'POST', uri: PUSH_PATH, headers: [] };
    return this.link
      .exclusively(options, async (stop): Promise<ConnectionResult> => {
        const greeting = await this.send(request, undefined, stop);
        const challenge = challengeOf(greeting);
        if (!challenge && needsNoLogin(greeting)) {
          const message = `${this.host} answers, but asks for no login as a phone does. Check the address.`;
          return { ok: false, failure: 'refused', message };
        }
        const response = challenge ? await this.sendAuthorized(request, challenge, stop) : greeting;
        return needsNoLogin(response)
          ? { ok: true, message: `${this.host} answers, and accepts the push login.` }
          : refusal(response, this.host, 'test');
      })
      .catch(asFailure);
  }

  /** Resolves for every failure too. The client must have been made with the polling login. */
  async poll(kind: PollKind, options: PollOptions = {}): Promise<PollResult> {
    const { listener, identity = {}, signal } = options;
    // A push has no use for the XML parser that reads results.
    const { pollResultOf } = await import('./remote/poll-result');
    let turn: InboxReservation | undefined;
    try {
      // The handshake comes before the turn, so that a dead phone keeps no other waiting.
      const { request, greeting } = await this.link.exclusively(options, (stop) =>
        this.findHandler(kind, stop),
      );
      const challenge = challengeOf(greeting);
      if (!challenge && !isSuccess(greeting)) return refusal(greeting, this.host, 'poll');
      turn = await listener?.inbox.takeTurn(
        { kind, identity, sources: await sourcesOf(this.link.origin) },
        signal,
      );
      const posted = listener && turn && { url: listener.url, result: turn.result };
      return await this.link.exclusively(options, async (stop) => {
        let response = await this.sendAuthorized(request, challenge, stop);
        // A phone may ask for the login before it looks at the path.
        if (response.status === 404) response = await this.sendAuthorized(olderPoll(kind), challenge, stop);
        if (!isSuccess(response)) return refusal(response, this.host, 'poll');
        return pollResultOf(response, { host: this.host, kind, posted, stop, cancel: signal });
      });
    } catch (error) {
      return asFailure(error);
    } finally {
      turn?.end();
    }
  }

  /** Resolves for every failure too. The client must have been made with the administrator's login. */
  async capture(options: RequestOptions = {}): Promise<CaptureResult> {
    const { captureScreen } = await import('./remote/capture');
    return this.link
      .exclusively(options, (stop) => captureScreen(this.link, this.authorizer, stop))
      .catch(asFailure);
  }

  private async findHandler(kind: PollKind, stop: AbortSignal) {
    const older = olderPoll(kind);
    const request = { ...older, uri: `/polling${older.uri}` };
    const greeting = await this.send(request, undefined, stop);
    if (greeting.status !== 404) return { request, greeting };
    return { request: older, greeting: await this.send(older, undefined, stop) };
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
    return this.link.send(request, challenge && this.authorizer.answer(challenge, request), signal);
  }
}

/** The path that Polycom documents for SIP 3.1. Later it lies below `/polling`. */
function olderPoll(kind: PollKind): PhoneRequest {
  return { method: 'GET', uri: `/${POLL_HANDLERS[kind]}`, headers: [] };
}

function asFailure(error: unknown): Failure {
  if (error instanceof TransportError) return failedRequest(error);
  throw error;
}

/** A server that asks for no login yet either takes the empty request or objects to its emptiness. */
function needsNoLogin(response: HttpResponse): boolean {
  return isSuccess(response) || response.status === 400;
}
