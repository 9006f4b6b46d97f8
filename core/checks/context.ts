import type { Headers } from '../base/ports';
import type { Settings } from '../config/settings';
import type { Target } from '../facts/target';
import type { Severity } from '../facts/severity';

/** What a crawl of the app has learnt about the addresses of one page. */
interface CrawlKnowledge {
  /** Why the address could not be loaded, in whole sentences. Undefined when it could, or was not tried. */
  failureOf(url: string, role: 'page' | 'image'): string | undefined;
  /** Where the page's `Refresh` header leads. */
  readonly refreshUrl?: string;
}

/** Where a document is going to be shown, and how strictly to judge it. */
export interface CheckContext {
  /** The document must work on all of them. */
  readonly targets: readonly Target[];
  /** Where the document lives, as a URL. Undefined for one that has never been saved. */
  readonly url?: string;
  /** Whether it is shown on the idle display, which takes no input. */
  readonly idle?: boolean;
  /** The phones' configuration. Rules about it stay silent while it is unknown. */
  readonly settings?: Settings;
  /** Whether the project's `forms` answer a local URL, which then needs no file. */
  readonly isForm?: (url: string) => boolean;
  /** Those that a server has sent with the document. */
  readonly headers?: Headers;
  readonly crawl?: CrawlKnowledge;
  /** Replaces the default severity, by rule id. */
  readonly severities?: Readonly<Record<string, Severity | 'off'>>;
}
