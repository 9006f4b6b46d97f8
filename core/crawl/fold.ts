import type { CrawledPage, CrawlFinding } from './report';

/** The findings of one page that are worth reading, each with the number of other pages that it stands for. */
export interface FoldedPage {
  readonly page: CrawledPage;
  readonly findings: readonly (CrawlFinding & { readonly morePages: number })[];
}

/**
 * A finding that recurs is kept only on the first page that has it. Errors that depend on the record are all kept,
 * because each names a record to look at.
 */
export function foldRepeats(pages: readonly CrawledPage[]): FoldedPage[] {
  const groups = new Map<string, Set<CrawledPage>>();
  const grouped = pages.map((page) => ({
    page,
    members: page.findings.map((finding) => {
      const key = groupOf(finding, page);
      const group = groups.get(key) ?? new Set();
      groups.set(key, group.add(page));
      return { finding, group };
    }),
  }));
  return grouped.map(({ page, members }) => ({
    page,
    findings: members.flatMap(({ finding, group }) => {
      const isOfRecord =
        finding.severity === 'error' && !isOfAddress(finding) && group.size !== finding.template?.pages;
      if (isOfRecord) return { ...finding, morePages: 0 };
      const [first] = group;
      return first === page ? { ...finding, morePages: group.size - 1 } : [];
    }),
  }));
}

function isOfAddress({ rule }: CrawlFinding): boolean {
  return rule === 'dead-link' || rule === 'dead-image';
}

function groupOf(finding: CrawlFinding, { pattern }: CrawledPage): string {
  const { rule, severity, message } = finding;
  // Sizes and counts differ from record to record without making it another problem.
  const gist = severity === 'error' || isOfAddress(finding) ? message : message.replace(/\d+/g, '');
  return JSON.stringify([pattern, rule, gist]);
}
