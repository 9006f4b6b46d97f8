import { readDocument, type PhoneDocument } from '../documents/read-document';
import { kindOfFile, kindOfOutput } from '../documents/kinds';
import { addressesOf } from '../documents/references';
import { decodeBytes } from '../markup/encoding';
import type { Span } from '../markup/tree';
import { isUriListType } from '../protocol/push-message';
import { isWebUrl, requestedUrl, resolveUrl } from '../base/urls';
import { AddressNames, isSameOrigin } from './addresses';
import type { Answer, FetchedContent, Fetcher } from './fetcher';
import { formsIn, type FoundForm } from './forms';
import { Frontier, type Lead } from './frontier';

export const CRAWL_LIMITS = {
  defaultPages: 200,
  imagesPerPage: 5,
  megabytes: 64,
  minutes: 10,
  concurrency: 4,
} as const;

export type Bound = 'pages' | 'images' | 'bytes' | 'time' | 'cancelled';

export interface Progress {
  readonly fetched: number;
  readonly waiting: number;
}

interface Link extends Lead {
  /** The page on which it was first seen, and where. A `Refresh` header has no span. */
  readonly from?: { readonly page: Visit; readonly span: Span | undefined };
}

/** A page that arrived. It is parsed again for its check, because trees take far more room than bytes. */
export interface Visit extends Pick<Link, 'from' | 'depth'> {
  readonly content: FetchedContent;
}

export function documentOf({ url, body, contentType }: FetchedContent): PhoneDocument {
  const fileName = new URL(url).pathname;
  const kindOf = isWebUrl(url) ? kindOfOutput : kindOfFile;
  const kind = isUriListType(contentType) ? 'uri-list' : kindOf(fileName, decodeBytes(body).text);
  return readDocument(body, kind, { fileName });
}

/** Fetches an app in batches, so that the order of its pages does not depend on which answer comes first. */
export class Walk {
  readonly names: AddressNames;
  /** By the key of the address after redirects. */
  readonly visits = new Map<string, Visit>();
  /** By the key of the address that was asked for. */
  readonly answers = { page: new Map<string, Answer>(), image: new Map<string, Answer>() };
  /** The keys of addresses that lie or lead outside the origin. */
  readonly skipped = new Set<string>();
  /** The forms that were not submitted, by the pattern of their action, with the reason. */
  readonly untriedForms = new Map<string, 'not asked' | 'not harmless'>();
  readonly frontier = new Frontier<Link>();

  private readonly known = { page: new Set<string>(), image: new Set<string>() };
  private readonly waitingImages: string[] = [];
  private readonly seenForms = new Set<string>();
  private bytes = 0;

  constructor(
    private readonly start: string,
    private readonly fetcher: Fetcher,
    private readonly maxPages: number,
    private readonly submitsForms: boolean,
  ) {
    this.names = new AddressNames(start);
    this.follow(start, undefined);
  }

  /** Returns the bound that kept it from seeing everything. */
  async run(signal: AbortSignal, onProgress?: (progress: Progress) => void): Promise<Bound | undefined> {
    const { page, image } = this.answers;
    while (!signal.aborted) {
      if (this.frontier.size + this.waitingImages.length === 0) return undefined;
      if (this.bytes > CRAWL_LIMITS.megabytes * 2 ** 20) return 'bytes';
      const imageRoom = this.maxPages * CRAWL_LIMITS.imagesPerPage - image.size;
      const images = this.waitingImages.splice(0, Math.min(CRAWL_LIMITS.concurrency, imageRoom));
      const pageRoom = Math.min(CRAWL_LIMITS.concurrency - images.length, this.maxPages - page.size);
      const links = this.frontier.take(pageRoom);
      if (images.length + links.length === 0) return this.frontier.size > 0 ? 'pages' : 'images';
      await Promise.all([this.fetchImages(images), this.fetchPages(links)]);
      onProgress?.({ fetched: page.size, waiting: this.frontier.size });
    }
    return 'cancelled';
  }

  private async fetchImages(urls: readonly string[]): Promise<void> {
    await Promise.all(
      urls.map(async (url) => {
        this.record('image', url, await this.fetcher.get(url));
      }),
    );
  }

  private async fetchPages(links: readonly Link[]): Promise<void> {
    const fetches = links.map(async (link) => ({ link, answer: await this.fetcher.get(link.url) }));
    for (const { link, answer } of await Promise.all(fetches)) {
      this.record('page', link.url, answer);
      const { content } = answer;
      if (content && !this.visits.has(requestedUrl(content.url))) this.read({ ...link, content });
    }
  }

  private record(role: 'page' | 'image', url: string, answer: Answer): void {
    this.answers[role].set(requestedUrl(url), answer);
    this.bytes += answer.content?.body.length ?? 0;
    if (answer.elsewhere !== undefined) this.skipped.add(requestedUrl(url));
  }

  private read(page: Visit): void {
    const { url, refresh } = page.content;
    this.visits.set(requestedUrl(url), page);
    this.names.learn(url);
    if (refresh) this.follow(refresh.url, { page, span: undefined });
    const document = documentOf(page.content);
    if (document.kind === 'page')
      for (const form of formsIn(document.markup.elements, url)) this.submit(form, page);
    for (const { role, address, start, end } of addressesOf(document)) {
      const target = resolveUrl(address, url)?.href;
      if (target === undefined) continue;
      this.names.learn(target);
      // Only a server knows where the root of a local app is.
      if (!isWebUrl(url) && address.startsWith('/')) this.skipped.add(requestedUrl(target));
      else if (role === 'page') this.follow(target, { page, span: { start, end } });
      else if (role === 'image' && this.admit('image', target)) this.waitingImages.push(target);
    }
  }

  /** A form that stands on each record's page is tried once. */
  private submit({ element, action, trials }: FoundForm, page: Visit): void {
    if (!isSameOrigin(action, this.start)) return;
    const key = this.names.pattern(trials[0] ?? action);
    if (this.seenForms.has(key)) return;
    this.seenForms.add(key);
    if (trials.length === 0) this.untriedForms.set(this.names.pattern(action), 'not harmless');
    else if (!this.submitsForms) this.untriedForms.set(this.names.pattern(action), 'not asked');
    else for (const trial of trials) this.follow(trial, { page, span: element.startTag });
  }

  private follow(url: string, from: Link['from']): void {
    this.names.learn(url);
    if (!this.admit('page', url)) return;
    this.frontier.add({ url, from, pattern: this.names.pattern(url), depth: from ? from.page.depth + 1 : 0 });
  }

  /** Whether the address is new, and belongs to the app. */
  private admit(role: 'page' | 'image', url: string): boolean {
    const key = requestedUrl(url);
    if (!isSameOrigin(url, this.start)) {
      if (isWebUrl(url)) this.skipped.add(key);
      return false;
    }
    const isNew = !this.known[role].has(key);
    this.known[role].add(key);
    return isNew;
  }
}
