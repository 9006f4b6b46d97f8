import { randomUUID } from 'node:crypto';
import { createServer, STATUS_CODES, type IncomingMessage, type ServerResponse } from 'node:http';
import { decodeSegment, Listeners, messageOf } from '../core/base';
import { INPUT_LIMITS } from '../core/facts';
import { PAGE_TYPE } from '../core/project';
import type { AppFolder, ServedFile } from './app-folder';
import { whyForeign } from './foreign-request';
import { listen, readBody, type Listener } from './listener';

/** A request that has been answered. */
export interface ServedRequest {
  /** Decoded, and without the query, which may hold a password. */
  readonly path: string;
  readonly status: number;
  readonly refusal?: string;
}

interface Failure {
  readonly status: number;
  readonly refusal: string;
}

/** More than a phone queues. */
const MOST_HELD = 32;
const METHODS = ['GET', 'HEAD', 'POST'];
const TOO_LARGE = `The request is over the limit of ${INPUT_LIMITS.requestBodyBytes} bytes.`;

/** Serves phones the public files and the forms of one folder, and pages that exist in no file. */
export class AppServer {
  readonly visits = new Listeners<[ServedRequest]>();
  /** Without one, only what is held is served. */
  folder: AppFolder | undefined;
  private readonly held = new Map<string, ServedFile>();

  /** On loopback unless an address is given. Rejects with an `InputError`. */
  listen(place: { readonly address?: string; readonly port: number }): Promise<Listener> {
    const server = createServer((request, response) => void this.handle(request, response));
    return listen(server, place);
  }

  /** Serves content as if it were a file in a subfolder, and gives its path. Only the latest few are kept. */
  hold(subfolder: readonly string[], extension: string, content: ServedFile): string[] {
    const names = [...subfolder, `push-${randomUUID().slice(0, 8)}${extension}`];
    this.held.set(names.join('/'), content);
    for (const key of [...this.held.keys()].slice(0, -MOST_HELD)) this.held.delete(key);
    return names;
  }

  private async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // URL would resolve `..` and backslashes, which are to be refused.
    const [, path = '', query = ''] = /^(?:https?:\/\/[^/]*)?([^?]*)(.*)$/is.exec(request.url ?? '') ?? [];
    const names = path.split('/').filter(Boolean).map(decodeSegment);
    const answer = await this.answer(request, names, query, path.endsWith('/')).catch(
      (error: unknown): Failure => ({ status: 500, refusal: messageOf(error) }),
    );
    const outcome = 'status' in answer ? answer : { status: 200 };
    send(response, outcome.status, 'status' in answer ? errorPage(answer.status) : answer);
    this.visits.emit({ path: pathOf(names), ...outcome });
  }

  private async answer(
    request: IncomingMessage,
    names: readonly string[],
    query: string,
    isFolder: boolean,
  ): Promise<ServedFile | Failure> {
    const { method = '' } = request;
    if (!METHODS.includes(method)) return { status: 405, refusal: `${method} is not supported.` };
    const foreign = whyForeign(request);
    if (foreign) return { status: 403, refusal: foreign };
    const body = await readBody(request);
    if (!body) return { status: 413, refusal: TOO_LARGE };

    const posted = method === 'POST' ? new TextDecoder().decode(body) : undefined;
    const { folder } = this;
    const found =
      this.held.get(names.join('/')) ??
      (await folder?.form(names, query, posted)) ??
      (await (isFolder ? folder?.index(names) : folder?.file(names))) ??
      ({ refusal: 'No folder is being served.' } as const);
    // One status for all, so that a refusal does not tell which files exist.
    return 'refusal' in found ? { status: 404, refusal: found.refusal } : found;
  }
}

export function pathOf(names: readonly string[]): string {
  return `/${names.join('/')}`;
}

function errorPage(status: number): ServedFile {
  const text = status === 413 ? TOO_LARGE : `${status} ${STATUS_CODES[status] ?? ''}`;
  return { type: PAGE_TYPE, bytes: new TextEncoder().encode(`<html><body><p>${text}</p></body></html>`) };
}

function send(response: ServerResponse, status: number, { type, bytes }: ServedFile): void {
  response.writeHead(status, {
    'Content-Type': type,
    'Content-Length': bytes.length,
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    ...(status === 405 && { Allow: METHODS.join(', ') }),
    ...(status === 413 && { Connection: 'close' }),
  });
  response.end(bytes);
}
