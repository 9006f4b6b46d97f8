import { InputError } from '../base/errors';
import type { PhoneOptions } from '../phone/context';
import type { CheckerOptions } from '../checks/files/checker';
import type { Tracer } from '../project/origins/tracer';
import { requestedUrl } from '../base/urls';
import { Fetcher } from './fetcher';
import { asSentence, judgePages } from './judge';
import type { CrawlReport } from './report';
import { CRAWL_LIMITS, Walk, type Progress } from './walk';

export interface CrawlOptions {
  /** The phone that fetches. Its clock times the crawl. */
  readonly phone: PhoneOptions;
  readonly checks: Omit<CheckerOptions, 'url' | 'crawl'>;
  readonly maxPages?: number;
  /** Also submits each GET form, with awkward text. */
  readonly forms?: boolean;
  /** Finds the lines that have printed the mistakes. */
  readonly tracer?: Tracer;
  /** Ends the fetching. What has arrived is still checked. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Checks every page that a start page leads to. Rejects with an `InputError` when that page cannot be loaded. */
export async function crawl(start: string, options: CrawlOptions): Promise<CrawlReport> {
  const { phone, checks, maxPages = CRAWL_LIMITS.defaultPages, onProgress } = options;
  const timeUp = new AbortController();
  const signal = AbortSignal.any([timeUp.signal, ...(options.signal ? [options.signal] : [])]);
  const stopTimer = phone.clock.after(CRAWL_LIMITS.minutes * 60_000, () => {
    timeUp.abort();
  });
  const walk = new Walk(start, new Fetcher(start, phone, signal), maxPages, options.forms ?? false);
  const bound = await walk.run(signal, onProgress).finally(stopTimer);
  const startFailure = failureAtStart(start, walk);
  if (startFailure && walk.visits.size === 0) throw new InputError(startFailure);
  return {
    pages: await judgePages(walk, checks, options.tracer),
    untriedForms: walk.untriedForms,
    startFailure,
    images: [...walk.answers.image.values()].filter(({ content, failure }) => content ?? failure).length,
    skipped: walk.skipped.size,
    waiting: walk.frontier.size,
    cutShortBy: timeUp.signal.aborted ? 'time' : bound,
  };
}

function failureAtStart(start: string, { answers, names }: Walk): string | undefined {
  const { failure, elsewhere } = answers.page.get(requestedUrl(start)) ?? {};
  const cause = elsewhere ? `it redirects to another origin. Start at ${elsewhere} to check that` : failure;
  return cause && names.hide(asSentence(`Cannot load ${names.whole(start)}: ${cause}`));
}
