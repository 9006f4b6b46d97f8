import type { Finding } from '../checks/finding';
import type { Severity } from '../facts/severity';
import { counted } from '../base/wording';

const WORST_FIRST: readonly Severity[] = ['error', 'warning', 'info', 'hint'];

/** `1 error, 2 warnings` */
export function tally(findings: readonly Pick<Finding, 'severity'>[]): string {
  const counts = new Map<Severity, number>();
  for (const { severity } of findings) counts.set(severity, (counts.get(severity) ?? 0) + 1);
  return describeCounts(counts);
}

export function describeCounts(counts: ReadonlyMap<Severity, number>): string {
  const present = WORST_FIRST.filter((severity) => counts.has(severity));
  return present.map((severity) => counted(counts.get(severity) ?? 0, severity)).join(', ') || 'no problems';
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
