import { messageOf, TransportError } from '../core/base';
import { errorCode } from './error-code';

const UNREACHABLE: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'it refused the connection',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no route to its network',
  ETIMEDOUT: 'it does not answer',
};

const OLD_TLS = /unsupported.protocol|alert.protocol.version|legacy.(renegotiation|sigalg)|dh.key.too.small/i;
const CERTIFICATE = /CERT|LEAF|ISSUER|INVALID_CA|INVALID_PURPOSE/;

/** By undici's code. */
const BAD_ANSWERS: Readonly<Record<string, string>> = {
  UND_ERR_HEADERS_OVERFLOW: 'answered with headers that are too large',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH:
    'ended the connection before its answer was as long as its Content-Length says',
};

/** For an error that came before any of the request was sent. `peer` is the server, or the proxy. */
export function connectError(error: unknown, peer: string, secure: boolean): TransportError {
  if (error instanceof TransportError) return error;
  const code = errorCode(error);
  if (code === 'ENOTFOUND' || code.startsWith('EAI_')) {
    return new TransportError('unknown-host', `Cannot find ${peer}: the name is not known.`);
  }
  if (code === 'EMFILE' || code === 'ENFILE') {
    const message = `Did not connect to ${peer}: too many files and connections are open on this machine.`;
    return new TransportError('unreachable', message, 'open-files');
  }
  const cause = UNREACHABLE[code];
  const isSystemError = error instanceof Error && 'syscall' in error && error.syscall === 'connect';
  if (cause || isSystemError || !secure) {
    return new TransportError('unreachable', `Cannot connect to ${peer}: ${cause ?? messageOf(error)}.`);
  }
  const failed = (why: string, reason?: TransportError['reason']) =>
    new TransportError('tls', `Cannot make a secure connection to ${peer}: ${why}.`, reason);
  if (OLD_TLS.test(`${code} ${messageOf(error)}`)) return failed('it speaks only an outdated TLS', 'old-tls');
  if (code === 'ERR_SSL_WRONG_VERSION_NUMBER') return failed('it does not speak HTTPS');
  return failed(tlsReason(error), CERTIFICATE.test(code) ? 'certificate' : undefined);
}

/** For an error on a connection that was open, so the request may have arrived. */
export function exchangeError(error: unknown, host: string): TransportError {
  if (error instanceof TransportError) return error;
  const isGarbled = error instanceof Error && error.name === 'HTTPParserError';
  const detail = /\((.+)\)$/.exec(messageOf(error))?.[1];
  const what = isGarbled
    ? `did not answer with valid HTTP${detail ? ` (${detail})` : ''}`
    : (BAD_ANSWERS[errorCode(error)] ?? 'ended the connection before its answer was complete');
  return new TransportError('dropped', `${host} ${what}.`);
}

/** OpenSSL's own message is a line of codes, which holds this short reason. */
function tlsReason(error: unknown): string {
  const hasReason = error instanceof Error && 'reason' in error && typeof error.reason === 'string';
  return hasReason ? String(error.reason) : messageOf(error);
}
