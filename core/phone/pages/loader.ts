import { messageOf } from '../../base/errors';
import { headerValue, type Headers } from '../../base/ports';
import { isWebUrl, resolveUrl, withoutCredentials } from '../../base/urls';
import { INPUT_LIMITS, PHONE_LIMITS } from '../../facts/limits';
import { formatXmlError, type MarkupDocument } from '../../markup/document';
import { decodeBytes } from '../../markup/encoding';
import { fatalProblem } from '../../markup/fatal-problem';
import { parseBytes, parseMarkup } from '../../markup/parse';
import { attributeValue, type Element } from '../../markup/tree';
import { isUriListType } from '../../protocol/push-message';
import type { PhoneContext } from '../context';
import { compressionIn, headerOnlyEncoding } from '../web/content-headers';
import { refreshOf, type Refresh } from '../web/headers';
import { reach } from '../web/reach';
import { FetchError, statusLine, WebClient, type WebRequest, type WebResponse } from '../web/web-client';
import { Page, type PageContent, type PageRequest } from './page';

type Loaded = Page | { readonly uriList: string };

type Markup = PageContent & Required<Pick<PageContent, 'request' | 'document' | 'source'>>;

/** A page that asks to be reloaded at once, for ever, must leave the phone time for something else. */
const SHORTEST_REFRESH_SECONDS = 1;

/** Gets whole pages, images included, for one browser. A failure becomes a page that says so. */
export class Loader {
  private readonly web: WebClient;

  constructor(private readonly context: PhoneContext) {
    this.web = new WebClient(context);
  }

  async load(request: PageRequest, signal?: AbortSignal): Promise<Loaded> {
    if ('url' in request) this.context.lastRequest = request;
    if ('data' in request) {
      const document = parseMarkup(request.data, { fragment: true });
      const source = { bytes: new TextEncoder().encode(request.data), contentType: undefined };
      return this.complete({ request, document, source }, signal);
    }
    try {
      const response = await this.fetchForwarded(request, signal);
      // A file is read to its end although a newer load has begun, and the log must not get its faults.
      signal?.throwIfAborted();
      return await this.receive(response, signal);
    } catch (error) {
      const cause = `Could not load ${withoutCredentials(request.url)}: ${messageOf(error)}`;
      const message = error instanceof FetchError ? error.line : 'Unable to show page';
      if (!signal?.aborted) this.note(cause, request.url);
      return new Page(this.context, { request, message, failed: true, cause });
    }
  }

  /** An image or a sound. Rejects with a `FetchError`. */
  async loadFile(url: string, maxBytes: number, signal?: AbortSignal, pageUrl?: string): Promise<Uint8Array> {
    const response = await this.fetch({ url, pageUrl }, maxBytes, signal);
    if (response.status >= 400)
      throw new FetchError('no-file', `the server answered ${statusLine(response)}`);
    if (response.body.length > maxBytes) throw new FetchError('too-large', `it is over ${maxBytes} bytes`);
    return response.body;
  }

  /** `Refresh: 0` with another address is a redirect in all but name. */
  private async fetchForwarded(request: WebRequest, signal?: AbortSignal): Promise<WebResponse> {
    let response = await this.fetch(request, INPUT_LIMITS.documentBytes, signal);
    for (let forwards = 0; forwards < PHONE_LIMITS.redirects; forwards++) {
      const refresh = refreshOf(response.headers, response.request.url);
      if (typeof refresh !== 'object' || refresh.seconds > 0 || refresh.url === response.request.url) break;
      response = await this.fetch({ url: refresh.url }, INPUT_LIMITS.documentBytes, signal);
    }
    return response;
  }

  private async fetch(request: WebRequest, maxBytes: number, signal?: AbortSignal): Promise<WebResponse> {
    const url = resolveUrl(request.url);
    if (!url) throw new FetchError('bad-url', 'it is not a whole URL, such as http://host/path');
    if (isWebUrl(url.href)) return this.web.fetch({ ...request, url: url.href }, maxBytes, signal);
    const head = { status: 200, statusText: 'OK', headers: [] };
    const answer = await this.context.options.localForms?.(url.href, request.form).catch(unreadable);
    if (answer) return { ...head, request, body: answer };
    if (request.form !== undefined) this.note(`A local file cannot receive the form's data, ${request.form}`);
    const body = await this.readLocal(url.href.replace(/[?#].*/s, ''));
    return { ...head, request: { url: request.url }, body };
  }

  private async readLocal(url: string): Promise<Uint8Array> {
    const { files } = this.context.options;
    if (!files) throw new FetchError('bad-url', 'this phone loads only http and https URLs');
    const body = await files.read(url).catch(unreadable);
    if (!body) throw new FetchError('no-file', 'there is no such file');
    return body;
  }

  private async receive(response: WebResponse, signal?: AbortSignal): Promise<Loaded> {
    const { request, body, headers } = response;
    const failed = response.status >= 400;
    const contentType = headerValue(headers, 'content-type');
    if (!failed && isUriListType(contentType)) return { uriList: decodeBytes(body).text };

    const cause = failed ? `${withoutCredentials(request.url)} answered ${statusLine(response)}.` : undefined;
    const content = { request, failed, cause, refresh: this.refreshOf(response) };
    if (cause) this.note(cause, request.url);
    if (failed && body.length === 0) {
      return new Page(this.context, { ...content, message: statusLine(response) });
    }
    return this.complete(
      { ...content, document: parseBytes(body), source: { bytes: body, contentType } },
      signal,
      headers,
    );
  }

  private refreshOf({ headers, request }: WebResponse): Refresh | undefined {
    const refresh = refreshOf(headers, request.url);
    if (refresh !== 'invalid') {
      return refresh && { ...refresh, seconds: Math.max(refresh.seconds, SHORTEST_REFRESH_SECONDS) };
    }
    this.note('Ignored a Refresh header. It must be "N" or "N; url=…", with an http or https URL.');
    return undefined;
  }

  private async complete(content: Markup, signal?: AbortSignal, headers: Headers = []): Promise<Page> {
    const { text } = content.document;
    const misreading = compressionIn(headers, text) ?? headerOnlyEncoding(headers, text)?.message;
    const fault = faultOf(content, misreading);
    const cause = content.cause && fault ? `${content.cause} ${fault}` : (content.cause ?? fault);
    const page = new Page(this.context, { ...content, cause });
    if (fault) this.note(fault, page.url);
    else this.explainOmissions(page, content.document);
    const cacheBytes = this.context.settings.number('mb.limits.cache') * 1024;
    const { length } = content.source.bytes;
    if (misreading && !fault) this.note(misreading, page.url);
    if (length > cacheBytes && !fault) {
      page.omit(
        `The page has ${Math.ceil(length / 1024)} kB, and mb.limits.cache allows ${cacheBytes / 1024} kB. The emulator draws it, but a phone may not.`,
      );
    }
    await this.fetchImages(page, cacheBytes - length, signal);
    if (!signal?.aborted) await page.decodeImages();
    return page;
  }

  private explainOmissions(page: Page, { elements }: MarkupDocument): void {
    const name = page.url ?? 'The pushed page';
    for (const omission of new Set(page.elements.map(omissionOf))) {
      if (omission) page.omit(`Ignored ${omission}.`);
    }
    if (page.elements.length < elements.length) {
      page.omit(
        `${name} has ${elements.length} tags, and mb.limits.nodes cuts it at ${page.elements.length}.`,
      );
    }
    if (page.cutBy === 'length') {
      page.omit(`The emulator draws only the first ${INPUT_LIMITS.laidOutCharacters} characters of ${name}.`);
    }
  }

  private async fetchImages(page: Page, cacheBytes: number, signal?: AbortSignal): Promise<void> {
    let room = cacheBytes;
    const localUrl = page.origin.local ? page.origin.base : undefined;
    const full = 'the page and its images are over mb.limits.cache';
    let givenUp = room > 0 ? undefined : full;
    for (const url of this.imageUrls(page)) {
      let reason = givenUp;
      try {
        if (givenUp === undefined) {
          const bytes = await this.loadFile(
            url,
            Math.min(room, INPUT_LIMITS.documentBytes),
            signal,
            localUrl,
          );
          page.imageFiles.set(url, bytes);
          room -= bytes.length;
        }
      } catch (error) {
        const failure = error instanceof FetchError ? error.failure : undefined;
        if (failure === 'too-large') givenUp = full;
        reason = givenUp ?? messageOf(error);
        if (failure === 'timeout') givenUp = 'an earlier image timed out';
      }
      if (signal?.aborted) return;
      if (reason) page.omit(`Left out the image ${withoutCredentials(url)}: ${reason}`);
    }
  }

  private imageUrls(page: Page): Set<string> {
    const urls = new Set<string>();
    for (const element of page.elements) {
      const src = element.name === 'img' ? attributeValue(element, 'src')?.trim() : undefined;
      if (!src) continue;
      const reached = reach(src, page.origin);
      if ('url' in reached) urls.add(reached.url);
      else page.omit(`Left out the image "${src}": ${reached.refusal}`);
    }
    return urls;
  }

  private note(message: string, pageUrl?: string | null): void {
    this.context.log.note(message, pageUrl);
  }
}

function unreadable(error: unknown): never {
  throw new FetchError('unreadable', messageOf(error));
}

function faultOf({ request, document }: Markup, misreading: string | undefined): string | undefined {
  const { verdict } = document;
  if (!verdict) return undefined;
  const name = 'url' in request ? withoutCredentials(request.url) : 'The pushed page';
  const cause = misreading ?? fatalProblem(document)?.message ?? '';
  return `${name} is not well-formed: ${formatXmlError(verdict)}. ${cause}`.trimEnd();
}

/** Markup whose author expects something to happen. */
function omissionOf(element: Element): string | undefined {
  if (element.name === 'script') return '<script>: the phone runs no scripts';
  const header = element.name === 'meta' ? attributeValue(element, 'http-equiv') : undefined;
  return header?.trim().toLowerCase() === 'refresh'
    ? '<meta http-equiv="refresh">: the phone follows only the HTTP header Refresh'
    : undefined;
}

/** What the log says of a URI list that came some other way than by a push. */
export const URI_LIST_IGNORED = 'Ignored a list of internal URIs, which runs only when a push names it.';
