import { rmSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const temporaries = new Set<string>();
/** The signal that ends the process as soon as the writes under way are done. */
let held: NodeJS.Signals | undefined;

/**
 * Lets a write that uses a temporary file finish before Ctrl+C ends the process. A second Ctrl+C does not wait,
 * and only removes the file.
 */
export async function holdingSignals(temporary: string, write: () => Promise<void>): Promise<void> {
  // The process is about to end, so no new write may begin.
  if (held) return new Promise(() => undefined);
  if (temporaries.size === 0) {
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
    process.on('exit', removeTemporaries);
  }
  temporaries.add(temporary);
  try {
    await write();
  } finally {
    // A signal that has arrived is heard only in the next turn of the event loop, and is lost without its listener.
    await nextTurn();
    await nextTurn();
    temporaries.delete(temporary);
    if (temporaries.size === 0) release();
  }
}

function onSignal(signal: NodeJS.Signals): void {
  // Whoever else listens has taken it upon themselves to end the process.
  if (process.listenerCount(signal) > 1) return;
  const isSecond = held !== undefined;
  held = signal;
  if (!isSecond) return;
  removeTemporaries();
  release();
}

function release(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal);
  process.off('exit', removeTemporaries);
  const signal = held;
  held = undefined;
  // Windows cannot raise SIGHUP.
  if (signal) process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
}

function removeTemporaries(): void {
  for (const temporary of temporaries) rmSync(temporary, { force: true });
}
