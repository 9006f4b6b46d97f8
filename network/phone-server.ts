import { createServer, type RequestListener, type ServerResponse } from 'node:http';
import { createServer as createSecureServer, type Server as SecureServer } from 'node:https';
import { finished, type Duplex } from 'node:stream';
import { TLSSocket } from 'node:tls';
import { messageOf, type Clock, type Headers, type HttpResponse } from '../core/base';
import {
  errorResponse,
  newNonce,
  offersHttps,
  WebApi,
  type ApiPhone,
  type ApiRequest,
} from '../core/protocol';
import { systemClock } from './clock';
import { digestTools } from './digest-tools';
import { errorCode } from './error-code';
import { whyForeign } from './foreign-request';
import { explainingRefusals, lenientOptions } from './lenient-server';
import { listen, readBody, type Listener, type ListenOptions } from './listener';
import { phoneCertificate } from './phone-certificate';
import { pairHeaders } from './raw-headers';

export interface ServedExchange {
  readonly request: ApiRequest;
  readonly response: HttpResponse;
}

interface PhoneServerOptions extends ListenOptions {
  /** With it, a phone that offers HTTPS listens there too. 0 takes any free port. */
  readonly securePort?: number;
  /** Hears of each request once it is answered. Credentials are hidden. */
  readonly onExchange?: (exchange: ServedExchange) => void;
  /** For the `Date` header. */
  readonly clock?: Pick<Clock, 'now'>;
  /** For replaying recorded requests. Random by default. */
  readonly nonce?: string;
  /** How long a client may take to send its request, or stay silent between two. */
  readonly requestTimeoutMs?: number;
}

export interface PhoneServer extends Listener {
  /** Undefined when the phone does not listen for HTTPS. */
  readonly secureUrl?: string;
}

/** How long the rest of an oversized body is read and discarded. */
const LINGER_MS = 2000;

/** The web server of a simulated phone, on loopback. Rejects with an `InputError` when the port is taken. */
export async function startPhoneServer(
  phone: ApiPhone,
  options: PhoneServerOptions = {},
): Promise<PhoneServer> {
  const { address, port = 0, securePort, requestTimeoutMs = 30_000 } = options;
  const handler = requestHandler(phone, options);
  const settings = { ...lenientOptions(requestTimeoutMs), keepAliveTimeout: requestTimeoutMs };
  const log = (message: string): void => {
    phone.log(message);
  };
  const plain = await listen(explainingRefusals(createServer(settings, handler), log), { address, port });
  if (securePort === undefined || !offersHttps(phone)) return plain;
  try {
    const server = createSecureServer({ ...settings, ...(await phoneCertificate()) }, handler);
    const secure = await listenSecurely(
      explainingRefusals(server, log),
      { address, port: securePort },
      phone,
    );
    const close = async (): Promise<void> => {
      await Promise.all([plain.close(), secure.close()]);
    };
    return { url: plain.url, secureUrl: secure.url, close };
  } catch (error) {
    await plain.close();
    throw error;
  }
}

async function listenSecurely(
  server: SecureServer,
  place: ListenOptions,
  phone: ApiPhone,
): Promise<Listener> {
  // The HTTP server knows nothing of a connection until its handshake is done, and would wait for it to end.
  const sockets = new Set<Duplex>();
  server.on('connection', (socket: Duplex) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  server.on('tlsClientError', (error) => {
    phone.log(
      `An HTTPS handshake failed (${errorCode(error)}). The client must use https, and accept a self-signed certificate.`,
    );
  });
  const listener = await listen(server, place);
  return {
    url: listener.url.replace(/^http:/, 'https:'),
    close() {
      server.removeAllListeners('tlsClientError');
      for (const socket of sockets) socket.destroy();
      return listener.close();
    },
  };
}

function requestHandler(phone: ApiPhone, options: PhoneServerOptions): RequestListener {
  const { clock = systemClock, nonce = newNonce(digestTools), onExchange } = options;
  const api = new WebApi(phone, { clock, nonce, tools: digestTools });
  const answer = (request: ApiRequest): HttpResponse => {
    try {
      return api.answer(request);
    } catch (error) {
      phone.log(`The simulated phone failed on a request: ${messageOf(error)}`);
      return errorResponse(500, 'The simulated phone failed. Its log has the cause.');
    }
  };
  return (incoming, outgoing) => {
    const { method = '', url: uri = '', rawHeaders, socket } = incoming;
    readBody(incoming).then(
      (body) => {
        const request = {
          method,
          uri,
          headers: pairHeaders(rawHeaders),
          body,
          secure: socket instanceof TLSSocket,
        };
        const foreign = whyForeign(incoming);
        if (foreign) phone.log(`Refused ${method} ${uri}. ${foreign}`);
        const response = foreign ? errorResponse(403, foreign) : answer(request);
        send(outgoing, response);
        onExchange?.({ request: { ...request, headers: withoutLogin(request.headers) }, response });
      },
      () => {
        phone.log('A request ended before all of its body had come. Check its Content-Length.');
      },
    );
  };
}

/** A phone's nonce lasts, so a Digest header is as good as the password. */
function withoutLogin(headers: Headers): Headers {
  return headers.map(([name, value]) => [name, /authorization$/i.test(name) ? '(hidden)' : value]);
}

function send(response: ServerResponse, { status, statusText, headers, body }: HttpResponse): void {
  const { req: request, shouldKeepAlive } = response;
  const { socket } = request;
  response.sendDate = false;
  response.removeHeader('Connection');
  response.writeHead(status, statusText, headers.flat()).write(body);

  // Closing while an oversized body still comes in would reset the connection, and lose the answer.
  const stopLingering = systemClock.after(LINGER_MS, () => socket.destroy());
  finished(request, () => {
    stopLingering();
    // A phone always says keep-alive, but a client that asked to close may be reading until the end.
    response.end(() => {
      if (!shouldKeepAlive) socket.end();
    });
  });
}
