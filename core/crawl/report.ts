import type { Finding } from '../checks/finding';
import type { Span } from '../markup/tree';
import type { SourcePlace } from '../project/origins/tracer';
import { counted } from '../base/wording';
import { CRAWL_LIMITS, type Bound, type Walk } from './walk';
import { tally, type Share } from './wording';

export interface CrawlFinding extends Finding {
  /** How many pages of its template break its rule. Undefined when the page is the only one of its kind. */
  readonly template: Share | undefined;
  /** The line that has printed it, or several that may have. */
  readonly origins: readonly SourcePlace[];
}

/** Its addresses and messages hold no passwords. */
export interface CrawledPage {
  readonly url: string;
  /** `/person?id=7` */
  readonly name: string;
  /** `/person?id=…` */
  readonly pattern: string;
  readonly text: string;
  readonly findings: readonly CrawlFinding[];
  /** Undefined for the start page. */
  readonly from: CrawlHop | undefined;
}

/** A page, and its link that was followed. A `Refresh` header has no span. */
export interface CrawlHop {
  readonly page: CrawledPage;
  readonly span: Span | undefined;
}

export interface CrawlReport {
  /** In the order in which they were fetched. */
  readonly pages: readonly CrawledPage[];
  /** Why the start page counts as failed, although it sent something to check. */
  readonly startFailure: string | undefined;
  readonly images: number;
  readonly untriedForms: Walk['untriedForms'];
  /** Addresses that lie or lead outside the origin. */
  readonly skipped: number;
  /** Pages that were linked, but not fetched. */
  readonly waiting: number;
  readonly cutShortBy: Bound | undefined;
}

const NAMED_FORMS = 10;

/** The steps from the start page to this one. */
export function stepsTo(page: CrawledPage): CrawlHop[] {
  const steps: CrawlHop[] = [];
  for (let step = page.from; step; step = step.page.from) steps.push(step);
  return steps.reverse();
}

export function summaryOf({ pages, images, skipped, untriedForms }: CrawlReport): string {
  const problems = tally(pages.flatMap(({ findings }) => findings));
  const outside = skipped > 0 ? ` Skipped ${counted(skipped, 'address', 'addresses')} outside the app.` : '';
  const names = [...untriedForms.keys()];
  const shown = names.length > NAMED_FORMS ? [...names.slice(0, NAMED_FORMS), '…'] : names;
  const forms = names.length > 0 ? ` Did not try ${counted(names.length, 'form')}: ${shown.join(', ')}.` : '';
  return `Checked ${counted(pages.length, 'page')} and ${counted(images, 'image')}: ${problems}.${outside}${forms}`;
}

export function couldTryForms({ untriedForms }: CrawlReport): boolean {
  return [...untriedForms.values()].includes('not asked');
}

const STOPS: Readonly<Record<Bound, string>> = {
  pages: 'stopped at its limit of pages',
  images: `left out the images beyond ${CRAWL_LIMITS.imagesPerPage} for each page allowed`,
  bytes: `stopped after ${CRAWL_LIMITS.megabytes} MB`,
  time: `stopped after ${CRAWL_LIMITS.minutes} minutes`,
  cancelled: 'was cancelled',
};

/** Undefined when the whole app was seen. */
export function shortfallOf({ cutShortBy, waiting }: CrawlReport): string | undefined {
  const left = waiting > 0 ? `, with ${counted(waiting, 'linked page')} not fetched` : '';
  return cutShortBy && `The check ${STOPS[cutShortBy]}${left}.`;
}
