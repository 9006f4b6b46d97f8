import { ADMIN_LOGIN, type Settings } from '../config/settings';
import { INPUT_LIMITS } from '../facts/limits';
import type { Target } from '../facts/target';
import { decodeBytes } from '../markup/encoding';
import { bmpOf } from '../media/convert/encode-bmp';
import type { Bitmap } from '../media/images/bitmap';
import { headerValue, type Clock, type Headers, type HttpResponse } from '../base/ports';
import { CAPTURE_PATHS } from './capture';
import { authorizationProblem, pathOf, writeChallenge, type DigestTools, type Login } from './digest';
import { encodingProblem, envelopeSizeProblem, PUSH_PATH, scanPush, type Push } from './push-message';
import { POLL_HANDLERS, pollAt, type PollKind } from './reports/polls';
import { errorResponse, okResponse, type ErrorStatus } from './web-responses';

const REALM = 'PUSH Authentication';

const LOGINS = {
  Push: { user: 'apps.push.username', password: 'apps.push.password' },
  Polling: { user: 'apps.statePolling.username', password: 'apps.statePolling.password' },
} as const;

/** What the web server needs from the phone that it belongs to. */
export interface ApiPhone {
  readonly target: Target;
  readonly settings: Settings;
  receivePush(push: Push): 'shown' | 'queued' | 'filtered' | 'queue-full';
  /** Undefined when the result does not go to the requester. */
  answerPoll(kind: PollKind): string | undefined;
  frame(): Bitmap;
  log(message: string): void;
}

export interface ApiRequest {
  readonly method: string;
  /** As in the request line. */
  readonly uri: string;
  readonly headers: Headers;
  /** Undefined when it is over `INPUT_LIMITS.requestBodyBytes`. */
  readonly body: Uint8Array | undefined;
  /** Whether it came over HTTPS. */
  readonly secure: boolean;
}

interface WebApiOptions {
  readonly clock: Pick<Clock, 'now'>;
  readonly tools: DigestTools;
  /** A phone keeps one nonce until it restarts, and takes it any number of times. */
  readonly nonce: string;
}

export function offersHttps({ target, settings }: Pick<ApiPhone, 'target' | 'settings'>): boolean {
  return target.firmware.https && settings.flag('apps.push.secureTunnelEnabled');
}

/** Answers requests as a phone does, and tells the phone's log what a real one keeps to itself. */
export class WebApi {
  constructor(
    private readonly phone: ApiPhone,
    private readonly options: WebApiOptions,
  ) {}

  answer(request: ApiRequest): HttpResponse {
    const { target, settings } = this.phone;
    const path = pathOf(request.uri);
    if (!target.model.xmlApi) return this.refuse(request, 404, `The ${target.model.name} has no XML API.`);
    if (!settings.flag('httpd.enabled')) {
      return this.refuse(request, 404, 'The web server is off, because httpd.enabled is 0.');
    }
    if (request.secure && !offersHttps(this.phone)) {
      return this.refuse(
        request,
        404,
        'HTTPS is off. It needs apps.push.secureTunnelEnabled, and firmware that has it.',
      );
    }
    if (CAPTURE_PATHS.some((known) => known === path)) return this.answerCapture(request, path);
    if (!request.secure && settings.flag('apps.push.secureTunnelRequired')) {
      return this.refuse(request, 403, 'Use HTTPS, because apps.push.secureTunnelRequired is 1.');
    }
    if (path === PUSH_PATH) return this.turnAway(request, 'Push') ?? this.answerPush(request);
    const poll = pollAt(path, target.firmware);
    if (poll) return this.turnAway(request, 'Polling') ?? this.answerPoll(request, poll);
    const [folder = ''] = target.firmware.pollFolders;
    const polls = Object.values(POLL_HANDLERS).map((handler) => folder + handler);
    return this.refuse(
      request,
      404,
      `There is nothing at this path. Pushes go to ${PUSH_PATH}, and polls to ${polls.join(', ')}.`,
    );
  }

  /** Undefined when the feature is on and the request has its login. */
  private turnAway(request: ApiRequest, feature: keyof typeof LOGINS): HttpResponse | undefined {
    const { settings } = this.phone;
    const names = LOGINS[feature];
    const login = { user: settings.text(names.user), password: settings.text(names.password) };
    if (login.user && login.password) return this.challengeUnlessAuthorized(request, login);
    return this.refuse(request, 404, `${feature} is off until ${names.user} and ${names.password} are set.`);
  }

  private answerPoll(request: ApiRequest, kind: PollKind): HttpResponse {
    if (request.method !== 'GET' && request.method !== 'POST') {
      return this.refuse(request, 405, 'A poll must be a GET or a POST.', [['Allow', 'GET, POST']]);
    }
    const result = this.phone.answerPoll(kind);
    const now = this.options.clock.now();
    return result === undefined ? okResponse('', now) : okResponse(result, now, 'text/xml');
  }

  /** The phone's own menu switch counts as on. */
  private answerCapture(request: ApiRequest, path: string): HttpResponse {
    if (!this.phone.settings.flag('up.screenCapture.enabled'))
      return this.refuse(
        request,
        404,
        'Screen capture needs firmware 3.2, and up.screenCapture.enabled set to 1.',
      );
    if (request.method !== 'GET')
      return this.refuse(request, 405, 'A capture must be a GET.', [['Allow', 'GET']]);
    const challenge = this.challengeUnlessAuthorized(request, ADMIN_LOGIN);
    const [picturePath] = CAPTURE_PATHS;
    const now = this.options.clock.now();
    if (challenge) return challenge;
    if (path !== picturePath) return okResponse(`<html><body><img src="${picturePath}"/></body></html>`, now);
    return okResponse(bmpOf(this.phone.frame()), now, 'image/bmp');
  }

  private answerPush(request: ApiRequest): HttpResponse {
    if (request.method !== 'POST')
      return this.refuse(request, 405, 'A push must be a POST.', [['Allow', 'POST']]);
    if (!request.body) {
      return this.refuse(request, 413, `The body is over ${String(INPUT_LIMITS.requestBodyBytes)} bytes.`);
    }
    return this.deliver(request, this.textOf(request.body));
  }

  /** A byte that does not decode is not guessed at, because a phone would not guess either. */
  private textOf(body: Uint8Array): string {
    const decoded = decodeBytes(body);
    const problem = encodingProblem(decoded);
    if (problem === undefined) return decoded.text;
    this.phone.log(`The push ${problem} Send it as UTF-8.`);
    return new TextDecoder().decode(body);
  }

  private deliver(request: ApiRequest, body: string): HttpResponse {
    const { firmware } = this.phone.target;
    const tooLarge = envelopeSizeProblem(body, firmware);
    if (tooLarge) return this.refuse(request, 413, tooLarge);
    const scan = scanPush(body, firmware);
    if (scan.kind === 'malformed') return this.refuse(request, 400, scan.reason);

    for (const { kind, message } of scan.notes) if (kind !== 'unquoted-priority') this.phone.log(message);
    const push = { ...scan.push, contentType: headerValue(request.headers, 'content-type') };
    switch (this.phone.receivePush(push)) {
      case 'filtered':
        return this.refuse(
          request,
          403,
          `apps.push.messageType does not let a ${push.priority} push through.`,
        );
      case 'queue-full':
        return this.refuse(request, 403, 'The queue of pushes is full.');
      case 'shown':
      case 'queued':
        return okResponse('Push Message will be displayed successfully', this.options.clock.now());
    }
  }

  private challengeUnlessAuthorized(request: ApiRequest, login: Login): HttpResponse | undefined {
    const challenge = { realm: REALM, nonce: this.options.nonce };
    const header = headerValue(request.headers, 'authorization');
    if (header !== undefined) {
      const problem = authorizationProblem(header, challenge, login, request, this.options.tools);
      if (!problem) return undefined;
      this.logAnswer(request, 401, problem);
    } else if (request.body?.length !== 0) {
      // An empty request only opens a handshake, but this one may come from a client that will not go on.
      this.logAnswer(request, 401, 'It has no credentials. A client that does Digest will now repeat it.');
    }
    return errorResponse(401, 'Authorization failed.', [['WWW-Authenticate', writeChallenge(challenge)]]);
  }

  private refuse(request: ApiRequest, status: ErrorStatus, reason: string, extra?: Headers): HttpResponse {
    this.logAnswer(request, status, reason);
    return errorResponse(status, reason, extra);
  }

  private logAnswer({ method, uri }: ApiRequest, status: ErrorStatus, reason: string): void {
    this.phone.log(`Answered ${method} ${pathOf(uri)} with ${String(status)}. ${reason}`);
  }
}
