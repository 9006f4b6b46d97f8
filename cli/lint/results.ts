import { placeOf, type Finding } from '../../core/checks';
import type { CrawlFinding } from '../../core/crawl';
import { LineMap } from '../../core/markup';
import type { Input } from '../inputs';

/** What a crawl adds to a finding. */
interface CrawlDetails extends Pick<CrawlFinding, 'template'> {
  /** From the start page to the page of the finding. */
  readonly path: readonly Input[];
  /** The place that has printed it, or several that may have. */
  readonly sources?: readonly { readonly file: string; readonly line: number; readonly column: number }[];
}

/** A finding with its place, counted from 1. */
export interface Result extends Pick<Finding, 'rule' | 'severity' | 'message'> {
  readonly input: Input;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly crawl?: CrawlDetails;
}

export function resultsOf<Found extends Finding>(
  input: Input,
  text: string,
  findings: readonly Found[],
  detailsOf?: (finding: Found) => CrawlDetails,
): Result[] {
  const lines = new LineMap(text);
  return findings.map((finding) => {
    const { rule, severity, message } = finding;
    return { input, rule, severity, message, ...placeOf(finding, lines), crawl: detailsOf?.(finding) };
  });
}
