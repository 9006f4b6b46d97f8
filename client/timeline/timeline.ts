import { hidePasswords, Listeners, type Clock } from '../../core/base';
import type { TIMELINE_LENGTH, TimelineEntry } from '../../webview/console/messages';

/** An entry before the timeline has given it an id and a time. */
export type NewTimelineEntry = Pick<TimelineEntry, 'kind' | 'phone' | 'summary'> &
  Partial<Pick<TimelineEntry, 'failed' | 'tables' | 'raw'>>;

const KEPT_ENTRIES: typeof TIMELINE_LENGTH = 2000;
const LONGEST_TEXT = 8192;
const MOST_ROWS = 200;

/**
 * The recent events, polls and requests of all phones, oldest first. It is bounded in entries and in the size of
 * each.
 */
export class Timeline {
  readonly changes = new Listeners();
  private readonly kept: TimelineEntry[] = [];
  private lastId = 0;

  constructor(private readonly clock: Pick<Clock, 'now'>) {}

  add({ summary, failed = false, tables = [], raw = '', ...rest }: NewTimelineEntry): void {
    const fits = tables.flatMap(({ rows }) => rows).length <= MOST_ROWS && raw.length <= LONGEST_TEXT;
    const content = {
      summary: cut(hidePasswords(summary)),
      failed,
      tables: fits ? tables : [],
      raw: cut(hidePasswords(raw)),
    };
    const entry = { ...rest, ...content, id: ++this.lastId, time: this.clock.now() };
    if (this.kept.push(entry) > KEPT_ENTRIES) this.kept.shift();
    this.changes.emit();
  }

  after(id: number): TimelineEntry[] {
    return this.kept.filter((entry) => entry.id > id);
  }

  clear(): void {
    this.kept.length = 0;
  }
}

function cut(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}
