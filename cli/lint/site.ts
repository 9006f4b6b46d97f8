import {
  headerValue,
  InputError,
  resolveUrl,
  withoutCredentials,
  type FileReader,
  type Headers,
} from '../../core/base';
import { referencesOf, roughText, type PhoneDocument } from '../../core/documents';
import { INPUT_LIMITS, URI_LIST_TYPE } from '../../core/facts';
import {
  compressionIn,
  FetchError,
  PhoneContext,
  statusLine,
  WebClient,
  type WebResponse,
} from '../../core/phone';
import type { Project } from '../../core/project';
import { systemClock } from '../../network/clock';
import type { Caller } from '../../network/setup/caller';
import { setUpPhone } from '../../network/setup/phone-setup';
import type { RunSettings } from '../../network/setup/run-settings';

interface FetchedPage {
  /** After redirects. */
  readonly url: string;
  readonly body: Uint8Array;
  readonly headers: Headers;
  readonly isCompressed: boolean;
  /** The status line, when the server answered with an error. */
  readonly failure: string | undefined;
  /** Whether the server has sent it as a list of URIs, which a phone runs and does not draw. */
  readonly isUriList: boolean;
}

const NOT_THERE = [404, 410];

/** Fetches with the User-Agent, proxy, cookies, redirects and time limit of one phone. */
export class Site {
  private hasTimedOut = false;

  private constructor(
    private readonly web: WebClient,
    private readonly caller: Caller,
  ) {}

  static async open(settings: RunSettings, project: Project | undefined): Promise<Site> {
    const { options } = await setUpPhone(settings, project);
    return new Site(new WebClient(new PhoneContext({ ...options, clock: systemClock })), settings.caller);
  }

  async page(url: string): Promise<FetchedPage> {
    const response = await this.fetch(url);
    const failure = response.status >= 400 ? statusLine(response) : undefined;
    const isUriList =
      headerValue(response.headers, 'Content-Type')?.toLowerCase().includes(URI_LIST_TYPE) ?? false;
    const { body, headers } = response;
    const isCompressed = compressionIn(headers, roughText(body)) !== undefined;
    return { url: response.request.url, body, headers, failure, isUriList, isCompressed };
  }

  /** Reads each of the page's images once, and refuses its links, which could change something when fetched. */
  imagesOf(document: PhoneDocument, pageUrl: string): FileReader {
    const images = new Map<string | undefined, Promise<Uint8Array | undefined> | undefined>();
    for (const { role, address } of referencesOf(document)) {
      if (role === 'image') images.set(resolveUrl(address, pageUrl)?.href.replace(/#.*/s, ''), undefined);
    }
    return {
      read: (url) => {
        if (!images.has(url)) return Promise.reject(new InputError('Only images are fetched.'));
        const image = images.get(url) ?? this.image(url);
        images.set(url, image);
        return image;
      },
    };
  }

  private async image(url: string): Promise<Uint8Array | undefined> {
    try {
      if (this.hasTimedOut) throw cannotFetch(url, 'an earlier image timed out.');
      const response = await this.fetch(url);
      if (response.status < 400) return response.body;
      if (NOT_THERE.includes(response.status)) return undefined;
      throw cannotFetch(url, `the server answered ${statusLine(response)}.`);
    } catch (error) {
      if (error instanceof InputError) this.caller.warn(error.message);
      throw error;
    }
  }

  private async fetch(url: string): Promise<WebResponse> {
    try {
      return await this.web.fetch({ url }, INPUT_LIMITS.documentBytes);
    } catch (error) {
      if (!(error instanceof FetchError)) throw error;
      this.hasTimedOut ||= error.failure === 'timeout';
      throw cannotFetch(url, error.message);
    }
  }
}

function cannotFetch(url: string, cause: string): InputError {
  return new InputError(`Cannot fetch ${withoutCredentials(url)}: ${cause}`);
}
