import type { Finding, Severity } from '../checks/finding';
import { counted } from '../wording';

const WORST_FIRST: readonly Severity[] = ['error', 'warning', 'info', 'hint'];

/** `1 error, 2 warnings` */
export function tally(findings: readonly Pick<Finding, 'severity'>[]): string {
  const counts = WORST_FIRST.flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length === 0 ? [] : [counted(length, severity)];
  });
  return counts.join(', ') || 'no problems';
}

/** How many of the pages with one pattern of address something concerns. */
export interface Share {
  readonly pattern: string;
  readonly affected: number;
  readonly pages: number;
}

/** `1 of 40 pages of /person?id=…` */
export function describeShare({ pattern, affected, pages }: Share): string {
  return `${affected === pages ? 'all' : `${affected} of`} ${pages} pages of ${pattern}`;
}
