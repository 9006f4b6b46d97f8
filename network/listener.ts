import { once } from 'node:events';
import type { IncomingMessage, Server } from 'node:http';
import { isIP, isIPv6 } from 'node:net';
import { bareHost, InputError, isLoopback, messageOf } from '../core/base';
import { INPUT_LIMITS } from '../core/facts';
import { errorCode } from './error-code';

const LOOPBACK = '127.0.0.1';

export interface Listener {
  /** With the port that was bound, and no final slash. */
  readonly url: string;
  /** Also ends the connections that are open. */
  close(): Promise<void>;
}

const OTHER_PORT = 'Choose another, or 0 for any free one.';

const LOW_PORTS =
  'For a port below 1024, run as root, or on Linux "sudo sysctl net.ipv4.ip_unprivileged_port_start=80".';

const LISTEN_PROBLEMS: Readonly<Record<string, string>> = {
  EADDRINUSE: `it is already in use. ${OTHER_PORT}`,
  EACCES: `this user may not open it. ${OTHER_PORT} ${LOW_PORTS}`,
  EMFILE: 'too many files are open. Raise the limit (ulimit -n).',
  ENFILE: 'too many files are open on this machine.',
};

export interface ListenOptions {
  /** One IP address of this machine. Anything but the default, loopback, must be the user's own choice. */
  readonly address?: string;
  /** 0, the default, takes any free port. */
  readonly port?: number;
}

/** Rejects with an `InputError` when the address or the port cannot be had. */
export async function listen(
  server: Server,
  { address: typed = LOOPBACK, port = 0 }: ListenOptions = {},
): Promise<Listener> {
  const address = bareHost(typed);
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw new InputError(`${String(port)} is not a port. Use 1 to 65535, or 0 for any free one.`);
  }
  // Node takes an empty address for every interface, and a phone needs one address that it can be told.
  if (!isIP(address) || /^[0:.]+$/.test(address)) {
    throw new InputError(`Cannot listen on "${address}". Give one IP address of this machine.`);
  }
  try {
    await once(server.listen(port, address), 'listening');
  } catch (error) {
    if (errorCode(error) === 'EADDRNOTAVAIL') {
      const cure = isLoopback(address) ? ` On macOS, add it with "sudo ifconfig lo0 alias ${address}".` : '';
      throw new InputError(`Cannot listen on ${address}: it is not an address of this machine.${cure}`);
    }
    const cause = LISTEN_PROBLEMS[errorCode(error)] ?? `${messageOf(error)}.`;
    throw new InputError(`Cannot listen on port ${String(port)}: ${cause}`);
  }
  const bound = server.address();
  const host = isIPv6(address) ? `[${address}]` : address;
  return {
    url: `http://${host}:${String(typeof bound === 'object' && bound ? bound.port : port)}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => {
          resolve();
        });
        server.closeAllConnections();
      }),
  };
}

/** Undefined as soon as the body is known to be over the limit. Rejects when the client goes away. */
export function readBody(request: IncomingMessage): Promise<Uint8Array | undefined> {
  return new Promise((resolve, reject) => {
    const limit = INPUT_LIMITS.requestBodyBytes;
    if (Number(request.headers['content-length']) > limit) resolve(undefined);
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > limit) resolve(undefined);
      else chunks.push(chunk);
    });
    request.on('end', () => {
      resolve(Buffer.concat(chunks));
    });
    request.on('error', reject);
  });
}
