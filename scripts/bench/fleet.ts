import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { PLAIN_ENVIRONMENT } from './command';

export const FLEET_SIZE = 500;

const PATIENCE_MS = 60_000;

type FleetEvent =
  | { readonly type: 'listening'; readonly url: string }
  | { readonly type: 'screen'; readonly phone: number; readonly lines: readonly string[] }
  | { readonly type: 'log' };

export interface Fleet {
  readonly processId: number;
  readonly urls: readonly string[];
  /** Runs a step, as typed on the command's stdin. */
  step(line: string): void;
  /** Rejects unless every phone comes to show this text, as a line of its own. */
  allShow(text: string): Promise<void>;
}

/** Runs `microbrowser phone` in a process of its own for as long as `use` takes. */
export async function withFleet<T>(
  cli: string,
  count: number,
  use: (fleet: Fleet) => Promise<T>,
  flags: readonly string[] = [],
): Promise<T> {
  const args = [cli, 'phone', '--count', String(count), '--port', '0', '--json', ...flags];
  const child = spawn(process.execPath, args, { env: PLAIN_ENVIRONMENT, stdio: 'pipe' });
  const closed = once(child, 'close');
  const urls: string[] = [];
  const screens = new Map<number, readonly string[]>();
  let messages = '';
  child.stderr.on('data', (chunk: Buffer) => (messages += chunk.toString()));
  const output = createInterface({ input: child.stdout }).on('line', (line) => {
    const event = JSON.parse(line) as FleetEvent;
    if (event.type === 'listening') urls.push(event.url);
    else if (event.type === 'screen') screens.set(event.phone, event.lines);
  });

  async function untilAll(what: string, howMany: () => number): Promise<void> {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (howMany() < count) {
      await once(output, 'line', { signal }).catch(() => undefined);
      if (signal.aborted) throw new Error(`Only ${howMany()} of ${count} phones ${what}.`);
    }
  }

  try {
    await Promise.race([untilAll('listen', () => urls.length), closed]);
    if (child.pid === undefined || urls.length < count)
      throw new Error(`The phones did not start. ${messages}`);
    const allShow = (text: string) =>
      untilAll(`show "${text}"`, () => [...screens.values()].filter((shown) => shown.includes(text)).length);
    const step = (line: string) => child.stdin.write(`${line}\n`);
    return await use({ processId: child.pid, urls, step, allShow });
  } finally {
    child.kill();
    await closed;
  }
}
