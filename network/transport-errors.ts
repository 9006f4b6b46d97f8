import { messageOf, TransportError } from '../core/base';
import { errorCode } from './error-code';

const UNREACHABLE: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'it refused the connection',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no route to its network',
  ETIMEDOUT: 'it does not answer',
};

/** For an error that came before any of the request was sent. `peer` is the server, or the proxy. */
export function connectError(error: unknown, peer: string, secure: boolean): TransportError {
  if (error instanceof TransportError) return error;
  const code = errorCode(error);
  if (code === 'ENOTFOUND' || code.startsWith('EAI_')) {
    return new TransportError('unknown-host', `Cannot find ${peer}: the name is not known.`);
  }
  const cause = UNREACHABLE[code];
  const isSystemError = error instanceof Error && 'syscall' in error && error.syscall === 'connect';
  if (cause || isSystemError || !secure) {
    return new TransportError('unreachable', `Cannot connect to ${peer}: ${cause ?? messageOf(error)}.`);
  }
  const reason = code === 'ERR_SSL_WRONG_VERSION_NUMBER' ? 'it does not speak HTTPS' : tlsReason(error);
  return new TransportError('tls', `Cannot make a secure connection to ${peer}: ${reason}.`);
}

/** For an error on a connection that was open, so the request may have arrived. */
export function exchangeError(error: unknown, host: string): TransportError {
  if (error instanceof TransportError) return error;
  const isGarbled = error instanceof Error && error.name === 'HTTPParserError';
  const what = isGarbled
    ? 'did not answer with valid HTTP'
    : 'ended the connection before its answer was complete';
  return new TransportError('dropped', `${host} ${what}.`);
}

/** OpenSSL's own message is a line of codes, which holds this short reason. */
function tlsReason(error: unknown): string {
  const hasReason = error instanceof Error && 'reason' in error && typeof error.reason === 'string';
  return hasReason ? String(error.reason) : messageOf(error);
}
