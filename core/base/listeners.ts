export class Listeners<Args extends unknown[] = []> {
  private listeners: readonly ((...args: Args) => void)[] = [];

  /** Returns the function that removes the listener again. */
  add(listener: (...args: Args) => void): () => void {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  }

  emit(...args: Args): void {
    for (const listener of this.listeners) listener(...args);
  }

  clear(): void {
    this.listeners = [];
  }
}
