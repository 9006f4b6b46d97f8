/** Runs tasks one after another, so that a slow one cannot overrule a later one. A failure stops no other. */
export class TaskQueue {
  private last: Promise<unknown> = Promise.resolve();

  async run(task: () => Promise<void> | void): Promise<void> {
    const done = this.last.then(task);
    this.last = done.catch(() => undefined);
    await done;
  }

  /** Waits for the tasks that have been given so far. */
  async finished(): Promise<void> {
    await this.last;
  }
}
