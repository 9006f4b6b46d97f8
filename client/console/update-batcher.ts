import type { Clock } from '../../core/base';

const BATCH_MS = 100;

/** Gathers changes, so that a burst of them becomes one message for each topic. */
export class UpdateBatcher<UpdateTopic> {
  private readonly due = new Set<UpdateTopic>();
  private cancel: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly send: (topic: UpdateTopic) => void,
  ) {}

  mark(topic: UpdateTopic): void {
    this.due.add(topic);
    this.cancel ??= this.clock.after(BATCH_MS, () => {
      const topics = [...this.due];
      this.clear();
      topics.forEach(this.send);
    });
  }

  clear(): void {
    this.cancel?.();
    this.cancel = undefined;
    this.due.clear();
  }
}
