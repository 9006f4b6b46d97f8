import { setTimeout as pause } from 'node:timers/promises';

/**
 * Waits for a state that no event announces: resolves with what `check` returns once it no longer throws. When
 * that never happens, the last failed assertion is the error.
 */
export async function until(check, timeout = 60_000) {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await pause(50);
  }
}
