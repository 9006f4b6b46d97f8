import type { Clock, Headers } from '../base/ports';
import { Listeners } from '../base/listeners';
import { Secrets } from './web/secrets';

/** One request of the phone and what came of it. It holds no credentials and no passwords. */
export interface Exchange {
  readonly method: string;
  readonly url: string;
  readonly requestHeaders: Headers;
  readonly requestBody: string | undefined;
  /** Undefined when the request failed. */
  readonly response: LoggedResponse | undefined;
  readonly durationMs: number;
}

interface LoggedResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: number;
  /** The start of the body, ending in "…" when there is more. Undefined when the body is not text. */
  readonly preview: string | undefined;
}

/** Every entry has a `message` that reads as one line of a log. */
export type LogEntry = {
  readonly time: number;
  readonly message: string;
  /** The URL of the page that caused the entry, when another version of that page makes the entry outdated. */
  readonly pageUrl?: string;
} & ({ readonly type: 'note' } | { readonly type: 'http'; readonly exchange: Exchange });

const KEPT_ENTRIES = 200;
const MESSAGE_LENGTH = 1000;

export class PhoneLog {
  readonly listeners = new Listeners<[LogEntry]>();
  readonly secrets = new Secrets();
  private readonly kept: LogEntry[] = [];

  constructor(private readonly clock: Clock) {}

  /** The latest entries, oldest first. */
  get entries(): readonly LogEntry[] {
    return this.kept;
  }

  note(message: string, pageUrl?: string | null): void {
    this.add({ type: 'note', time: this.clock.now(), message: oneLine(this.secrets.hide(message)) }, pageUrl);
  }

  exchange(exchange: Exchange, outcome: string, pageUrl?: string): void {
    const message = oneLine(`${exchange.method} ${exchange.url}: ${this.secrets.hide(outcome)}`);
    this.add({ type: 'http', time: this.clock.now(), message, exchange }, pageUrl);
  }

  private add(plain: LogEntry, pageUrl: string | null | undefined): void {
    const entry = pageUrl ? { ...plain, pageUrl: this.secrets.hideInUrl(pageUrl) } : plain;
    if (this.kept.push(entry) > KEPT_ENTRIES) this.kept.shift();
    this.listeners.emit(entry);
  }
}

/** Messages quote pages and pushes, whose control characters must not reach a terminal. */
function oneLine(message: string): string {
  const cut = message.length > MESSAGE_LENGTH ? `${message.slice(0, MESSAGE_LENGTH)}…` : message;
  return cut.replace(/\p{Cc}+/gu, ' ');
}
