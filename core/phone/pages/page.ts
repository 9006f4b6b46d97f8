import { messageOf } from '../../base/errors';
import type { Size } from '../../facts/displays';
import { INPUT_LIMITS } from '../../facts/limits';
import { NOT_DRAWN } from '../../facts/models';
import type { Target } from '../../facts/target';
import { formatXmlError, type MarkupDocument } from '../../markup/document';
import type { Element } from '../../markup/tree';
import type { Bitmap } from '../../media/images/bitmap';
import { decodePhoneImage } from '../../media/images/decode';
import { layoutMessage, layoutPage } from '../../screen/layout/layout-page';
import type { PageLayout } from '../../screen/page';
import { isWebUrl, resolveUrl, withoutCredentials } from '../../base/urls';
import type { PhoneContext } from '../context';
import type { Refresh } from '../web/headers';
import type { Origin } from '../web/reach';
import type { WebRequest } from '../web/web-client';

/** An address, or the markup of a data push. */
export type PageRequest = WebRequest | { readonly data: string };

/** A page as it reached the phone, for showing and checking its source. */
export interface ReceivedPage {
  /** Without passwords. Null for a data push. */
  readonly url: string | null;
  readonly bytes: Uint8Array;
  readonly contentType: string | undefined;
  readonly idle: boolean;
}

export interface PageContent {
  /** What loads the page again. Undefined for a message of the phone's own. */
  readonly request?: PageRequest;
  readonly document?: MarkupDocument;
  /** Shown when there is no document. */
  readonly message?: string;
  readonly source?: Pick<ReceivedPage, 'bytes' | 'contentType'>;
  /** The fetch failed, or was answered with an error status. */
  readonly failed?: boolean;
  /** In plain words, why the fetch failed or the markup cannot be drawn. */
  readonly cause?: string;
  readonly refresh?: Refresh;
}

/** What a browser received. It is laid out when first looked at, for whatever model the phone then is. */
export class Page {
  /** By URL. They are kept because another model may decode them differently. */
  readonly imageFiles = new Map<string, Uint8Array>();
  private images = new Map<string, Bitmap>();
  private readonly leftOut: string[] = [];
  private undecoded: string[] = [];
  private laidOut: { target: Target; area: Size; layout: PageLayout } | undefined;

  constructor(
    private readonly context: PhoneContext,
    readonly content: PageContent,
  ) {}

  /** Without passwords. Null for a data push and for a message. */
  get url(): string | null {
    const { request } = this.content;
    return request && 'url' in request ? this.context.log.secrets.hideInUrl(request.url) : null;
  }

  /** The cause behind what the screen says, or null when nothing went wrong. */
  get failure(): string | null {
    const { cause } = this.drawable;
    return cause === undefined ? null : this.context.log.secrets.hide(cause);
  }

  /** Undefined when nothing arrived. */
  received(browser: 'main' | 'idle'): ReceivedPage | undefined {
    const { source } = this.content;
    return source && { ...source, url: this.url, idle: browser === 'idle' };
  }

  get origin(): Origin {
    const { request } = this.content;
    return request && 'url' in request
      ? { base: request.url, local: !isWebUrl(request.url) }
      : pushOrigin(this.context);
  }

  get error(): string | null {
    const { document, message, failed } = this.drawable;
    if (document) return document.verdict ? formatXmlError(document.verdict) : null;
    return failed ? (message ?? null) : null;
  }

  /** The elements that the phone reads: none after an XML error, and none beyond its limit. */
  get elements(): readonly Element[] {
    const { document } = this.drawable;
    return document && !document.verdict ? document.elements.slice(0, this.maxNodes) : [];
  }

  /** Which limit ends the drawing before the page ends: the phone's on tags, or the emulator's on length. */
  get cutBy(): 'nodes' | 'length' | undefined {
    const { document } = this.drawable;
    if (!document || document.verdict) return undefined;
    const end = document.elements[this.maxNodes]?.start ?? document.text.length;
    if (end > INPUT_LIMITS.laidOutCharacters) return 'length';
    return end < document.text.length ? 'nodes' : undefined;
  }

  /** What this model leaves out of the page, each with its reason. */
  get omissions(): string[] {
    return [...this.leftOut, ...this.undecoded].map((reason) => this.context.log.secrets.hide(reason));
  }

  omit(reason: string): void {
    this.leftOut.push(reason);
    this.context.log.note(reason, this.url);
  }

  layout(area: Size): PageLayout {
    const { target } = this.context;
    if (this.laidOut?.target !== target || this.laidOut.area !== area) {
      this.laidOut = { target, area, layout: this.layOut(area) };
    }
    return this.laidOut.layout;
  }

  async decodeImages(): Promise<void> {
    const { target, log } = this.context;
    const images = new Map<string, Bitmap>();
    const undecoded: string[] = [];
    for (const [url, bytes] of this.imageFiles) {
      try {
        images.set(url, await decodePhoneImage(bytes, target));
      } catch (error) {
        undecoded.push(`Left out the image ${withoutCredentials(url)}: ${messageOf(error)}`);
      }
    }
    if (target !== this.context.target) return this.decodeImages();
    for (const reason of undecoded) log.note(reason, this.url);
    this.undecoded = undecoded;
    this.images = images;
    this.laidOut = undefined;
  }

  /** A model without the microbrowser has a notice in the place of every page. */
  private get drawable(): PageContent {
    const { content, context } = this;
    return content.document && !context.target.model.hasMicrobrowser ? { message: NOT_DRAWN } : content;
  }

  private get maxNodes(): number {
    return this.context.settings.number('mb.limits.nodes');
  }

  private layOut({ width, height }: Size): PageLayout {
    const { document, message = '' } = this.drawable;
    const { display } = this.context.target.model;
    if (!document) return layoutMessage(message, { display, width });
    const { base } = this.origin;
    const image = (src: string): Bitmap | undefined => this.images.get(resolveUrl(src, base)?.href ?? '');
    return layoutPage(document, { display, width, height, maxNodes: this.maxNodes, image });
  }
}

/** What a push names is relative to the server root. */
export function pushOrigin({ settings }: PhoneContext): Origin {
  const root = settings.text('apps.push.serverRootURL');
  return { base: isWebUrl(root) ? resolveUrl(root)?.href : undefined, local: false };
}
