import { hidePasswords, Listeners, type Clock } from '../../core/base';
import type { TIMELINE_LENGTH, TimelineEntry } from '../../webview/console/messages';

/** An entry before the timeline has given it an id and a time. */
export type NewTimelineEntry = Pick<TimelineEntry, 'kind' | 'phone' | 'summary'> &
  Partial<Pick<TimelineEntry, 'failed' | 'tables' | 'raw'>> & {
    /** The next entry with this key takes the place of this one, if this one is provisional. */
    readonly key?: string;
    /** For a digest challenge, and for a note that each key typed in a page would repeat. */
    readonly isProvisional?: boolean;
  };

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
  private readonly provisional = new Map<string, TimelineEntry>();
  private lastId = 0;

  constructor(private readonly clock: Pick<Clock, 'now'>) {}

  /** An entry that takes the place of another keeps that one's raw text, before its own. */
  add({
    summary,
    failed = false,
    tables = [],
    raw = '',
    key = '',
    isProvisional,
    ...rest
  }: NewTimelineEntry): void {
    const earlier = this.takeProvisional(key);
    const whole = earlier && !isProvisional ? `${earlier.raw}\n\n${raw}` : raw;
    const fits = tables.flatMap(({ rows }) => rows).length <= MOST_ROWS && raw.length <= LONGEST_TEXT;
    const entry = {
      ...rest,
      ...(earlier && { replaces: earlier.replaces ?? earlier.id }),
      id: ++this.lastId,
      time: this.clock.now(),
      summary: cut(hidePasswords(summary)),
      failed,
      tables: fits ? tables : [],
      raw: cut(hidePasswords(whole)),
    };
    if (this.kept.push(entry) > KEPT_ENTRIES) this.kept.shift();
    if (isProvisional && this.provisional.size < KEPT_ENTRIES) this.provisional.set(key, entry);
    this.changes.emit();
  }

  after(id: number): TimelineEntry[] {
    return this.kept.filter((entry) => entry.id > id);
  }

  clear(): void {
    this.kept.length = 0;
    this.provisional.clear();
  }

  private takeProvisional(key: string): TimelineEntry | undefined {
    const entry = this.provisional.get(key);
    const index = entry ? this.kept.lastIndexOf(entry) : -1;
    this.provisional.delete(key);
    return index < 0 ? undefined : this.kept.splice(index, 1)[0];
  }
}

function cut(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}
