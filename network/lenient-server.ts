import type { IncomingMessage, Server, ServerOptions, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { messageOf } from '../core/base';
import { errorCode } from './error-code';

/** For servers that stand in for a phone or hear from one. Old clients send bare line feeds, and no `Host`. */
export function lenientOptions(requestTimeoutMs: number): ServerOptions {
  return {
    // The risk of this parser is request smuggling past a proxy, and none stands before these servers.
    insecureHTTPParser: true,
    requireHostHeader: false,
    requestTimeout: requestTimeoutMs,
    connectionsCheckingInterval: Math.ceil(requestTimeoutMs / 4),
  };
}

/** Node would answer 400 without a word, even to a whole request that only has stray bytes after it. */
export function explainingRefusals<Kind extends Server>(
  server: Kind,
  tell: (message: string, socket: Duplex) => void,
): Kind {
  const latest = new WeakMap<Duplex, ServerResponse>();
  const refused = new WeakSet<Duplex>();
  server.prependListener('request', ({ socket }: IncomingMessage, response: ServerResponse) => {
    latest.set(socket, response);
  });
  return server.on('clientError', (error: Error, socket: Duplex) => {
    if (refused.has(socket)) return;
    refused.add(socket);
    const response = latest.get(socket);
    const isUnreadable = errorCode(error).startsWith('HPE_');
    const isLate = errorCode(error) === 'ERR_HTTP_REQUEST_TIMEOUT';
    const close = (answer = ''): void => {
      socket.end(answer, () => socket.destroy());
    };
    if (!isUnreadable && !isLate) {
      socket.destroy();
    } else if (response?.req.complete) {
      tell('Ignored stray bytes after a request. Check its Content-Length.', socket);
      if (response.writableFinished) close();
      else response.once('finish', close.bind(null, ''));
    } else {
      // A request that has begun has a handler, which tells of its early end.
      if (!response && isUnreadable)
        tell(`Refused a request that is not HTTP (${messageOf(error)}).`, socket);
      const status = isLate ? '408 Request Timeout' : '400 Bad Request';
      close(response?.headersSent ? '' : `HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`);
    }
  });
}
