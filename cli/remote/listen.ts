import { once } from 'node:events';
import type { Arrival } from '../../network/remote/report-listener';
import { EXIT, type ExitStatus } from '../exit-status';
import { interruptible } from '../interrupt';
import { openListener, reportLines } from './reports';
import type { Terminal } from '../terminal';

export interface ListenFlags {
  readonly port: number;
  readonly host?: string;
  readonly json?: boolean;
}

export function listen(options: ListenFlags, terminal: Terminal): Promise<ExitStatus> {
  return interruptible(async (signal) => {
    const interrupted = once(signal, 'abort');
    const listener = await openListener(options, terminal);
    if (options.json) terminal.print([JSON.stringify({ type: 'listening', url: listener.url })]);
    listener.onArrival((arrival) => {
      show(arrival, options, terminal);
    });
    // A reader that has seen enough, such as `head`, closes the pipe.
    await Promise.race([interrupted, once(process.stdout, 'error', { signal }).catch(() => undefined)]);
    await listener.close();
    return EXIT.fine;
  });
}

function show(arrival: Arrival, { json }: ListenFlags, terminal: Terminal): void {
  const { from, path } = arrival;
  const time = new Date(arrival.time).toISOString();
  if (arrival.type === 'problem') terminal.tell(`warning: ${from} ${path}: ${arrival.message}`);
  else if (json) terminal.print([JSON.stringify({ type: 'report', time, from, path, ...arrival.report })]);
  else terminal.print([`${time} from ${from}`, ...reportLines(arrival.report), '']);
}
