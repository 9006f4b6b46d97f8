import type { Clock } from '../base/ports';

interface Pending {
  readonly due: number;
  readonly task: () => void;
}

/** A clock that moves only when told to, so that waiting costs nothing and runs repeat exactly. */
export class VirtualClock implements Clock {
  private readonly pending = new Set<Pending>();

  /** By default it reads the same on every screen, whatever the machine's time zone. */
  constructor(private time = new Date(2010, 0, 4, 9, 30).getTime()) {}

  get timerCount(): number {
    return this.pending.size;
  }

  now(): number {
    return this.time;
  }

  after(delayMs: number, task: () => void): () => void {
    const timer = { due: this.time + delayMs, task };
    this.pending.add(timer);
    return () => this.pending.delete(timer);
  }

  /** Runs the tasks that fall due, in order. `afterTask` lets the work that one starts end before the next. */
  async advance(ms: number, afterTask?: () => Promise<void>): Promise<void> {
    const end = this.time + ms;
    for (let next = this.nextUntil(end); next; next = this.nextUntil(end)) {
      this.pending.delete(next);
      this.time = Math.max(this.time, next.due);
      next.task();
      await afterTask?.();
    }
    this.time = Math.max(this.time, end);
  }

  private nextUntil(end: number): Pending | undefined {
    let next: Pending | undefined;
    for (const timer of this.pending) if (timer.due <= end && (!next || timer.due < next.due)) next = timer;
    return next;
  }
}
