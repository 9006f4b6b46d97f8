import type { PhoneContext } from './context';

/** Real timers fire at once when the delay does not fit 32 bits. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

/** At most one pending task, which never outlives the phone. */
export class Timer {
  private cancel: (() => void) | undefined;

  constructor(private readonly context: PhoneContext) {
    context.disposal.add(() => {
      this.stop();
    });
  }

  start(seconds: number, task: () => void): void {
    this.stop();
    if (this.context.isDisposed) return;
    this.cancel = this.context.clock.after(Math.min(seconds * 1000, LONGEST_DELAY_MS), task);
  }

  stop(): void {
    this.cancel?.();
    this.cancel = undefined;
  }
}
