import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { finished } from 'node:stream';
import { messageOf } from '../core/errors';
import type { Clock, HttpResponse } from '../core/ports';
import { newNonce } from '../core/protocol/digest';
import { WebApi, type ApiPhone } from '../core/protocol/web-api';
import { errorResponse } from '../core/protocol/web-responses';
import { systemClock } from './clock';
import { digestTools } from './digest-tools';
import { listenOnLoopback, readBody, type Listener } from './listener';
import { pairHeaders } from './raw-headers';

export interface PhoneServerOptions {
  /** 0, the default, takes any free port. */
  readonly port?: number;
  /** For the `Date` header. */
  readonly clock?: Pick<Clock, 'now'>;
  /** For replaying recorded requests. Random by default. */
  readonly nonce?: string;
  /** How long a client may take to send its request, or stay silent between two. */
  readonly requestTimeoutMs?: number;
}

export type PhoneServer = Listener;

/** How long the rest of an oversized body is read and discarded. */
const LINGER_MS = 2000;

/** The web server of a simulated phone, on loopback. Rejects with an `InputError` when the port is taken. */
export function startPhoneServer(phone: ApiPhone, options: PhoneServerOptions = {}): Promise<PhoneServer> {
  const { port = 0, clock = systemClock, nonce = newNonce(digestTools), requestTimeoutMs = 30_000 } = options;
  const api = new WebApi(phone, { clock, nonce, tools: digestTools });

  const answer = (request: IncomingMessage, body: Uint8Array | undefined): HttpResponse => {
    const { method = '', url: uri = '', rawHeaders } = request;
    try {
      return api.answer({ method, uri, headers: pairHeaders(rawHeaders), body });
    } catch (error) {
      phone.log(`The simulated phone failed on a request: ${messageOf(error)}`);
      return errorResponse(500, 'The simulated phone failed. Its log has the cause.');
    }
  };

  const settings = {
    requireHostHeader: false,
    requestTimeout: requestTimeoutMs,
    keepAliveTimeout: requestTimeoutMs,
    connectionsCheckingInterval: Math.ceil(requestTimeoutMs / 4),
  };
  const server = createServer(settings, (request, response) => {
    readBody(request).then(
      (body) => {
        send(response, answer(request, body));
      },
      () => {
        phone.log('A request ended before all of its body had come. Check its Content-Length.');
      },
    );
  });
  return listenOnLoopback(server, port);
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
