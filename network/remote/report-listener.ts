import { createServer, type IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import { InputError, Listeners } from '../../core/base';
import { decodeBytes } from '../../core/markup';
import { PollInbox, readReport, type PhoneReport } from '../../core/remote';
import { systemClock } from '../clock';
import { whyForeign } from '../foreign-request';
import { explainingRefusals, lenientOptions } from '../lenient-server';
import { listen, readBody, type Listener, type ListenOptions } from '../listener';
import { sourceOf } from './sources';

type Content =
  | { readonly type: 'report'; readonly report: PhoneReport }
  | { readonly type: 'problem'; readonly message: string; readonly body: string };

/** One request to the listener. `from` is the IP address of the sender. */
export type Arrival = Content & { readonly time: number; readonly from: string; readonly path: string };

export interface ReportListener extends Listener {
  readonly inbox: PollInbox;
  /** Returns the function that unsubscribes. */
  onArrival(listener: (arrival: Arrival) => void): () => void;
}

interface ReportListenerOptions extends ListenOptions {
  /** How long a client may take to send its request. */
  readonly requestTimeoutMs?: number;
}

/** Takes events and poll results on any path. Rejects with an `InputError` when it cannot listen. */
export async function startReportListener(options: ReportListenerOptions = {}): Promise<ReportListener> {
  const { requestTimeoutMs = 10_000 } = options;
  const inbox = new PollInbox();
  const arrivals = new Listeners<[Arrival]>();
  const server = createServer(lenientOptions(requestTimeoutMs), (request, response) => {
    const sender = { from: request.socket.remoteAddress ?? '', path: request.url ?? '' };
    const source = sourceOf(request.socket);
    void receive(request).then(([status, content]) => {
      response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', Allow: 'POST' });
      response.end(content.type === 'problem' ? `${content.message}\n` : '');
      if (content.type === 'report') inbox.deliver(content.report, source);
      arrivals.emit({ ...content, ...sender, time: systemClock.now() });
    });
  });
  explainingRefusals(server, (message, socket) => {
    const from = socket instanceof Socket ? (socket.remoteAddress ?? '') : '';
    arrivals.emit({ ...problem(message), from, path: '', time: systemClock.now() });
  });
  return { ...(await listen(server, options)), inbox, onArrival: (listener) => arrivals.add(listener) };
}

async function receive(request: IncomingMessage): Promise<[status: number, content: Content]> {
  const foreign = whyForeign(request);
  if (foreign) return [403, problem(foreign)];
  if (request.method !== 'POST') return [405, problem('Events and poll results come by POST.')];
  let text = '';
  try {
    const body = await readBody(request);
    if (!body) return [413, problem('The message is over 1 MB.')];
    text = decodeBytes(body).text;
    return [200, { type: 'report', report: readReport(text) }];
  } catch (error) {
    const cut = 'The request ended, or took too long, before all of its body had come.';
    return [400, problem(error instanceof InputError ? error.message : cut, text)];
  }
}

function problem(message: string, body = ''): Content {
  return { type: 'problem', message, body };
}
