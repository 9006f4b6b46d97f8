import { setImmediate } from 'node:timers/promises';

const STARTS_PER_TURN = 8;

let starts = 0;
let lastTurn = Promise.resolve();

/**
 * Lets a few callers go on in each turn of the event loop, in their order. Otherwise a group would open all of its
 * connections before it sent one request, and the first phone would begin its slow answer as late as the last.
 */
export function turnToStart(): Promise<void> {
  if (++starts % STARTS_PER_TURN === 0) lastTurn = lastTurn.then(() => setImmediate());
  return lastTurn;
}
