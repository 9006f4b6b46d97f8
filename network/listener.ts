import { once } from 'node:events';
import type { IncomingMessage, Server } from 'node:http';
import { InputError, messageOf } from '../core/errors';
import { INPUT_LIMITS } from '../core/facts/limits';
import { errorCode } from './error-code';

const LOOPBACK = '127.0.0.1';

export interface Listener {
  /** With the port that was bound, and no final slash. */
  readonly url: string;
  /** Also ends the connections that are open. */
  close(): Promise<void>;
}

const LISTEN_PROBLEMS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'it is already in use',
  EACCES: 'this user may not open it',
};

/** Port 0 takes any free port. Rejects with an `InputError` when the port cannot be had. */
export async function listenOnLoopback(server: Server, port: number): Promise<Listener> {
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw new InputError(`${String(port)} is not a port. Use 1 to 65535, or 0 for any free one.`);
  }
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = LISTEN_PROBLEMS[errorCode(error)] ?? messageOf(error);
    throw new InputError(
      `Cannot listen on port ${String(port)}: ${cause}. Choose another, or 0 for any free one.`,
    );
  }
  const address = server.address();
  return {
    url: `http://${LOOPBACK}:${String(typeof address === 'object' && address ? address.port : port)}`,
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
