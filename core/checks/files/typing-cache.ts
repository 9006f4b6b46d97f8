import type { Clock, FolderEntry, FolderReader } from '../../base/ports';

/** Changes on disk can go unreported, so what was read is trusted only until typing pauses for this long. */
export const TYPING_PAUSE_MS = 2000;

/** While the user types, the files around a page are read once and not for each key. At other times it keeps nothing. */
export class TypingCache {
  private readonly contents = new Map<string, Promise<Uint8Array | undefined>>();
  private readonly listings = new Map<string, Promise<FolderEntry[]>>();
  private lastKeyAt = -Infinity;

  constructor(private readonly clock: Pick<Clock, 'now'>) {}

  get isTyping(): boolean {
    // The clock may have been set back.
    return Math.abs(this.clock.now() - this.lastKeyAt) < TYPING_PAUSE_MS;
  }

  noteKey(): void {
    if (!this.isTyping) this.forget();
    this.lastKeyAt = this.clock.now();
  }

  /** For when a file has changed, or which files may be read. */
  forget(): void {
    this.contents.clear();
    this.listings.clear();
  }

  through(files: FolderReader): FolderReader {
    return {
      read: (url) => this.recall(this.contents, url, () => files.read(url)),
      list: (url) => this.recall(this.listings, url, () => files.list(url)),
    };
  }

  private recall<T>(known: Map<string, Promise<T>>, url: string, ask: () => Promise<T>): Promise<T> {
    if (!this.isTyping) return ask();
    const answer = known.get(url) ?? ask();
    known.set(url, answer);
    return answer;
  }
}
