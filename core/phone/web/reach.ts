import { isWebUrl, resolveUrl } from '../../base/urls';

/** Where a reference was written, which decides what it means and what it may reach. */
export interface Origin {
  readonly base: string | undefined;
  /** True only for a page that was itself read from a local file. */
  readonly local: boolean;
}

/** The one gate between what a page or push names and what the phone loads. */
export function reach(reference: string, origin: Origin): { url: string } | { refusal: string } {
  const url = resolveUrl(reference, origin.base);
  if (!url) {
    const isRelative = URL.canParse(reference, 'http://localhost/');
    return {
      refusal: isRelative ? 'it is relative, and the page has no address to add it to' : 'it is not a URL',
    };
  }
  if (isWebUrl(url.href) || (origin.local && origin.base?.startsWith(url.protocol))) return { url: url.href };
  return {
    refusal:
      url.protocol === 'file:'
        ? 'a page from the network or a push cannot read local files'
        : `the phone does not support ${url.protocol} addresses`,
  };
}
