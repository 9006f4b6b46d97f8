import { hidePasswords, InputError } from '../core/base';
import { startReportListener, type ReportListener } from '../network/remote/report-listener';
import type { Listener, ListenOptions, ReceivedReport } from './contract.cjs';

const MOST_UNREAD = 10_000;

const servers = new WeakMap<Listener, ReportListener>();

export function serverOf(listener: Listener): ReportListener {
  const server = servers.get(listener);
  if (server) return server;
  throw new InputError('The listener must be one that listen() has given.');
}

export async function listen({ host, port = 0, onWarning }: ListenOptions = {}): Promise<Listener> {
  const server = await startReportListener({ address: host, port });
  const queue = new ReportQueue();
  server.onArrival((arrival) => {
    const { from, path } = arrival;
    if (arrival.type === 'problem') onWarning?.(hidePasswords(`${from} ${path}: ${arrival.message}`));
    else queue.add({ time: new Date(arrival.time).toISOString(), from, path, ...arrival.report });
  });
  let closing: Promise<void> | undefined;
  const listener: Listener = {
    url: server.url,
    async next({ timeout = 10 } = {}) {
      const report = await queue.take(timeout * 1000);
      if (report) return report;
      throw new Error(
        closing ? 'The listener has been closed.' : `No report came within ${timeout} seconds.`,
      );
    },
    async *[Symbol.asyncIterator]() {
      for (let report = await queue.take(); report; report = await queue.take()) yield report;
    },
    close() {
      queue.end();
      return (closing ??= server.close());
    },
  };
  servers.set(listener, server);
  return listener;
}

/** Hands each report to the reader that has waited longest, or keeps it for the next one. */
class ReportQueue {
  private readonly unread: ReceivedReport[] = [];
  private readonly readers = new Set<(report?: ReceivedReport) => void>();
  private hasEnded = false;

  add(report: ReceivedReport): void {
    const [reader] = this.readers;
    if (reader) reader(report);
    else if (this.unread.push(report) > MOST_UNREAD) this.unread.shift();
  }

  /** Undefined when the time is up, or the queue has ended. */
  async take(timeoutMs?: number): Promise<ReceivedReport | undefined> {
    if (this.unread.length > 0 || this.hasEnded) return this.unread.shift();
    return new Promise((resolve) => {
      const reader = (report?: ReceivedReport): void => {
        clearTimeout(timer);
        this.readers.delete(reader);
        resolve(report);
      };
      const timer = timeoutMs === undefined ? undefined : setTimeout(reader, timeoutMs);
      this.readers.add(reader);
    });
  }

  end(): void {
    this.hasEnded = true;
    for (const reader of this.readers) reader();
  }
}
