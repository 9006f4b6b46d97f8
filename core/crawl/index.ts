/** Checking every page of a running app. The hosts import only what is listed here. */

export { crawl, type CrawlOptions } from './crawl';
export { foldRepeats, type FoldedPage } from './fold';
export {
  couldTryForms,
  shortfallOf,
  stepsTo,
  summaryOf,
  type CrawledPage,
  type CrawlFinding,
  type CrawlReport,
} from './report';
export { CRAWL_LIMITS, type Progress } from './walk';
export { describeCounts, describeShare } from './wording';
