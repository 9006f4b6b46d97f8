import type { Finding } from '../checks/finding';
import { InputError } from '../base/errors';
import type { FileReader } from '../base/ports';
import { Checker, type CheckerOptions } from '../checks/files/checker';
import type { SourcePlace, Tracer } from '../project/origins/tracer';
import { requestedUrl } from '../base/urls';
import type { FetchedContent } from './fetcher';
import type { CrawledPage } from './report';
import { documentOf, type Visit, type Walk } from './walk';
import { describeShare } from './wording';

type Checks = Omit<CheckerOptions, 'url' | 'crawl' | 'headers'>;

const MOST_TRACED = 300;

class Counter {
  private readonly counts = new Map<string, number>();

  add(...key: string[]): void {
    this.counts.set(key.join(' '), this.of(...key) + 1);
  }

  of(...key: string[]): number {
    return this.counts.get(key.join(' ')) ?? 0;
  }
}

export function asSentence(text: string): string {
  return text.endsWith('.') ? text : `${text}.`;
}

/** Applies the rules to all that a walk has fetched, and compares the pages of each template. */
export async function judgePages(walk: Walk, checks: Checks, tracer?: Tracer): Promise<CrawledPage[]> {
  const { names } = walk;
  const judge = new Judge(walk, checks);
  const counter = new Counter();
  const checked = [];
  for (const visit of walk.visits.values()) {
    const { text, findings } = await judge.check(visit.content);
    const pattern = names.pattern(visit.content.url);
    counter.add(pattern);
    for (const rule of new Set(findings.map((finding) => finding.rule))) counter.add(pattern, rule);
    checked.push({ visit, pattern, text, findings });
  }
  const origins = await originsOf(checked, tracer);
  const pages = new Map<Visit, CrawledPage>();
  for (const { visit, pattern, text, findings } of checked) {
    const { content, from } = visit;
    const referrer = from && pages.get(from.page);
    const total = counter.of(pattern);
    pages.set(visit, {
      url: names.whole(content.url),
      name: names.short(content.url),
      pattern,
      text,
      from: referrer && { page: referrer, span: from.span },
      findings: findings.map((finding) => ({
        ...finding,
        message: names.hide(finding.message),
        origins: origins.get(finding) ?? [],
        template:
          total > 1 ? { pattern, affected: counter.of(pattern, finding.rule), pages: total } : undefined,
      })),
    });
  }
  return [...pages.values()];
}

/** Errors are traced first, since only so many findings are. */
async function originsOf(
  checked: readonly { visit: Visit; text: string; findings: readonly Finding[] }[],
  tracer: Tracer | undefined,
): Promise<Map<Finding, SourcePlace[]>> {
  const origins = new Map<Finding, SourcePlace[]>();
  if (!tracer) return origins;
  const wanted = checked
    .flatMap(({ visit, text, findings }) =>
      findings.map((finding) => ({ finding, url: visit.content.url, text })),
    )
    .filter(({ finding }) => finding.end > 0)
    .sort((a, b) => Number(b.finding.severity === 'error') - Number(a.finding.severity === 'error'));
  for (const page of wanted.slice(0, MOST_TRACED))
    origins.set(page.finding, await tracer.trace(page, page.finding.start));
  return origins;
}

/** Answers the checks from what was fetched, so that they cause no request of their own. */
class Judge implements FileReader {
  private readonly requests = new Counter();

  constructor(
    private readonly walk: Walk,
    private readonly checks: Checks,
  ) {
    for (const [url, { content, failure }] of walk.answers.page) {
      if (content ?? failure) this.requests.add(walk.names.pattern(url));
      if (failure) this.requests.add(walk.names.pattern(url), 'failed');
    }
  }

  async check(content: FetchedContent): Promise<{ text: string; findings: Finding[] }> {
    const { refresh, headers } = content;
    const url = requestedUrl(content.url);
    const crawl = { refreshUrl: refresh?.url, failureOf: this.failureOf.bind(this) };
    const document = documentOf(content);
    const { text } = document;
    const findings = await new Checker({ ...this.checks, url, crawl, headers }).check(document, this);
    // The phone never shows a page that sends it on at once.
    if (refresh?.seconds === 0 && requestedUrl(refresh.url) !== url) {
      return { text, findings: findings.filter(({ rule, end }) => rule === 'dead-link' && end === 0) };
    }
    // A link to a picture or an archive is one mistake, however many of its bytes XML forbids.
    return { text, findings: text.includes('\0') ? findings.slice(0, 1) : findings };
  }

  /** A refusal keeps the rules for linked files silent, which leaves failures to `failureOf`. */
  read(url: string): Promise<Uint8Array> {
    const { content, failure } = this.walk.answers.image.get(requestedUrl(url)) ?? {};
    if (content && !failure) return Promise.resolve(content.body);
    return Promise.reject(new InputError('This is not among the images that were fetched.'));
  }

  private failureOf(url: string, role: 'page' | 'image'): string | undefined {
    const { answers, names } = this.walk;
    const failure = answers[role].get(requestedUrl(url))?.failure;
    if (failure === undefined) return undefined;
    const cause = asSentence(`Cannot load ${names.short(url)}: ${failure}`);
    const pattern = names.pattern(url);
    const share = {
      pattern,
      affected: this.requests.of(pattern, 'failed'),
      pages: this.requests.of(pattern),
    };
    return role === 'page' && share.pages > 1 ? `${cause} Loading ${describeShare(share)} fails.` : cause;
  }
}
