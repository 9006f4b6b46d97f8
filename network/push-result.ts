import { headerValues, type HttpResponse, type TransportError, type TransportFailure } from '../core/base';
import { findChallenge } from '../core/protocol';
import type { Failure, PushResult } from '../core/remote';

export type { PushResult };

const UTF8 = new TextDecoder();

const CHECK_LOGIN = 'Check the user name and password against apps.push.username and apps.push.password.';
const CHECK_ADDRESS = 'Check the address and port, and that the phone is on and has httpd.enabled set to 1.';

/** Only 200 and 401 are known from phones, so the advice on the others names likely causes. */
const STATUS_CURES: Readonly<Record<number, string>> = {
  400: 'It could not read the push. Check that the content holds no <Data> or <URL> tags of its own.',
  401: CHECK_LOGIN,
  403: `apps.push.messageType may not allow this priority, or the queue may be full. ${CHECK_LOGIN} If apps.push.secureTunnelRequired is 1, as on a VVX, use https://.`,
  404:
    'Push may be off: set apps.push.username, apps.push.password and apps.push.messageType, and restart ' +
    'the phone. Also check that this address is a phone with the XML API.',
  413: 'The push is too large. Shorten it, or serve the page and push its URL.',
};

const CHECK_POLL_LOGIN =
  'Check the user name and password against apps.statePolling.username and apps.statePolling.password.';

const POLL_CURES: Readonly<Record<number, string>> = {
  401: CHECK_POLL_LOGIN,
  403: `${CHECK_POLL_LOGIN} If apps.push.secureTunnelRequired is 1, use https://.`,
  404:
    'Polling may be off: set apps.statePolling.username and apps.statePolling.password, and restart the ' +
    'phone. Also check that this address is a phone with the XML API.',
};

const CHECK_ADMIN_LOGIN =
  "It takes the login of the phone's web pages, and not the push login. Five wrong ones can lock it.";

const REASON_CURES: Partial<Record<NonNullable<TransportError['reason']>, string>> = {
  'old-tls': 'To allow TLS 1.0 for this phone, add --allow-tls1, or "allowTls1": true in the project file.',
  'open-files': 'The phone is not at fault. Raise the limit (ulimit -n).',
};

/** `beforeSending` marks the failures that come before any of the request has left this machine. */
const FAILURES: Readonly<Record<TransportFailure, { cure: string; beforeSending?: true }>> = {
  unreachable: { cure: CHECK_ADDRESS, beforeSending: true },
  'unknown-host': { cure: "Check the spelling, or use the phone's IP address.", beforeSending: true },
  tls: {
    cure: "Use http://, since firmware before 4.0 has no HTTPS, or trust the phone's certificate.",
    beforeSending: true,
  },
  forbidden: { cure: 'Check the user name and content type for control characters.', beforeSending: true },
  timeout: { cure: CHECK_ADDRESS },
  dropped: { cure: 'Check that this is the web port of a phone, and whether it needs https://.' },
  'too-large': { cure: 'Check that this address is a phone.' },
  aborted: { cure: 'The push was not sent.' },
};

export function pushResultOf(response: HttpResponse, host: string): PushResult {
  const { status, statusText } = response;
  const answer = { status, statusText, body: UTF8.decode(response.body) };
  const statusLine = statusLineOf(response);
  if (isSuccess(response)) {
    return { delivered: true, message: `Delivered to ${host} (${statusLine}).`, answer };
  }
  const message = `${host} refused the push with ${statusLine}. ${cureFor(response, STATUS_CURES)}`;
  return { delivered: false, failure: 'refused', message, mayHaveArrived: status >= 500, answer };
}

/** `sent` tells whether the request that failed was the push itself, and not its handshake. */
export function failedPush(error: TransportError, sent: boolean): PushResult {
  const { failure, message, reason } = error;
  const { beforeSending } = FAILURES[failure];
  const mayHaveArrived = sent && !beforeSending;
  const advice = mayHaveArrived
    ? 'The push may have arrived: look at the phone before you send it again.'
    : cureOf(error);
  return {
    delivered: false,
    failure,
    message: `${message} ${advice}`,
    mayHaveArrived,
    ...(reason && { reason }),
  };
}

function cureOf({ failure, reason }: TransportError): string {
  return (reason && REASON_CURES[reason]) ?? FAILURES[failure].cure;
}

export function failedRequest(error: TransportError): Failure {
  const { failure, message, reason } = error;
  return {
    ok: false,
    failure,
    message: failure === 'aborted' ? message : `${message} ${cureOf(error)}`,
    ...(reason && { reason }),
  };
}

export function refusal(response: HttpResponse, host: string, request: 'poll' | 'test' | 'capture'): Failure {
  const cure =
    request === 'capture'
      ? CHECK_ADMIN_LOGIN
      : cureFor(response, request === 'poll' ? POLL_CURES : STATUS_CURES);
  return {
    ok: false,
    failure: [401, 403].includes(response.status) ? 'login' : 'refused',
    message: `${host} refused the ${request} with ${statusLineOf(response)}. ${cure}`,
  };
}

export function isSuccess({ status }: HttpResponse): boolean {
  return status >= 200 && status < 300;
}

function statusLineOf({ status, statusText }: HttpResponse): string {
  return `${String(status)} ${statusText.replace(/\p{Cc}/gu, '')}`.trim();
}

function cureFor({ status, headers }: HttpResponse, cures: Readonly<Record<number, string>>): string {
  if (status === 401 && !findChallenge(headerValues(headers, 'www-authenticate'))) {
    return 'It does not offer Digest authentication with MD5, as a phone does. Check the address.';
  }
  if (status >= 300 && status < 400)
    return 'A redirect is never followed. Check the address, and try https://.';
  return cures[status] ?? 'Check that this address is a phone, and look at its log.';
}
