import { randomUUID } from 'node:crypto';
import { Listeners } from '../../core/base';
import { FIRMWARE } from '../../core/facts';
import type { Draft, HistoryRow, ActionStatus } from '../../webview/console/messages';
import { isNumber, isText, oneOf, recordOf, StoredList, type Memory } from '../base/stored-list';

export interface PastPush extends HistoryRow {
  /** The id of the phone or the group. */
  readonly recipients: string;
}

export const HISTORY_LENGTH = 50;
/** This is many times what a phone accepts, so the history drops only pushes that no phone could accept. */
const LONGEST_TEXT = 64 * 1024;

const isItem = recordOf<PastPush>({
  id: isText,
  time: isNumber,
  to: isText,
  recipients: isText,
  draft: recordOf<Draft>({
    kind: oneOf(['data', 'url', 'uri']),
    priority: oneOf(FIRMWARE['4.0'].priorities),
    text: isText,
  }),
  status: recordOf<ActionStatus>({ state: oneOf(['busy', 'good', 'warning', 'bad']), message: isText }),
});

/** The latest pushes, newest first. */
export class History {
  readonly changes = new Listeners();
  private readonly stored: StoredList<PastPush>;

  constructor(memory: Memory) {
    this.stored = new StoredList(memory, { key: 'history', name: 'earlier pushes', isItem });
  }

  get rows(): readonly PastPush[] {
    return this.stored.items;
  }

  get problem(): string | undefined {
    return this.stored.problem;
  }

  /** A history that cannot be read does not stand in the way of a push. */
  async add(push: Omit<PastPush, 'id'>): Promise<void> {
    if (this.problem !== undefined || push.draft.text.length > LONGEST_TEXT) return;
    await this.stored.change((rows) => [{ ...push, id: randomUUID() }, ...rows].slice(0, HISTORY_LENGTH));
    this.changes.emit();
  }

  async clear(): Promise<void> {
    await this.stored.change(() => []);
    this.changes.emit();
  }
}
