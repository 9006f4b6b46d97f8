import type { LogEntry } from '../../core/phone';

const KEPT_ENTRIES = 200;

export interface NumberedEntry {
  readonly id: number;
  readonly entry: LogEntry;
}

/** What a view must do to catch up with the list. */
interface TrafficChanges {
  readonly added: readonly NumberedEntry[];
  readonly removed: readonly number[];
}

/** The phone's log, without what the user has cleared and what later versions of a page have made outdated. */
export class Traffic {
  private entries: NumberedEntry[] = [];
  private reported: readonly NumberedEntry[] = [];
  private lastId = 0;

  add(entry: LogEntry): void {
    const { type, pageUrl, message } = entry;
    if (type === 'note' && pageUrl !== undefined)
      this.remove((earlier) => earlier.pageUrl === pageUrl && earlier.message === message);
    if (this.entries.push({ id: ++this.lastId, entry }) > KEPT_ENTRIES) this.entries.shift();
  }

  /** For when the page is about to load again. What is still wrong with it will be logged anew. */
  forgetPage(url: string): void {
    this.remove(({ pageUrl }) => pageUrl === url);
  }

  clear(): void {
    this.entries = [];
  }

  /** For a view that starts out empty. */
  reportAgain(): void {
    this.reported = [];
  }

  /** Undefined when nothing has changed since the last call. */
  takeChanges(): TrafficChanges | undefined {
    const [before, now] = [new Set(this.reported), new Set(this.entries)];
    const added = this.entries.filter((numbered) => !before.has(numbered));
    const removed = this.reported.filter((numbered) => !now.has(numbered)).map(({ id }) => id);
    this.reported = [...this.entries];
    return added.length + removed.length > 0 ? { added, removed } : undefined;
  }

  private remove(isOutdated: (entry: LogEntry) => boolean): void {
    this.entries = this.entries.filter(({ entry }) => !isOutdated(entry));
  }
}
