import { pathBeside } from '../base/file-urls';
import { Secrets } from '../phone/web/secrets';
import { isWebUrl, requestedUrl } from '../base/urls';

const SECRET_FIELD = /pass|pwd|secret|token|auth|sess|api_?key|^(?:pin|pw|key|sid)$/i;
/** A hash or UUID, or a number that is not part of a word or an escape. */
const RECORD_ID = /\b[\da-f][\da-f-]{11,}\b|(?<![a-z\d%])\d+/gi;

/** `URL.origin` would make all local files and all internal URIs alike. */
export function isSameOrigin(url: string, other: string): boolean {
  const [a, b] = [new URL(url), new URL(other)];
  return a.protocol === b.protocol && a.host === b.host;
}

/** Names the addresses of one app for people, without passwords. */
export class AddressNames {
  private readonly secrets = new Secrets();

  constructor(private readonly start: string) {}

  /** From now on, the values of its fields that sound secret are hidden everywhere. */
  learn(url: string): void {
    for (const name of new URL(url).searchParams.keys()) {
      if (SECRET_FIELD.test(name)) this.secrets.addField(name, '');
    }
  }

  hide(text: string): string {
    return this.secrets.hide(text);
  }

  whole(url: string): string {
    return this.secrets.hideInUrl(requestedUrl(url));
  }

  /** `/person?id=7` */
  short(url: string): string {
    return this.pathOf(url) + this.hide(new URL(url).search);
  }

  /** `/person?id=…`: pages that share it are taken to come from one template. */
  pattern(url: string): string {
    const names = [...new Set(new URL(url).searchParams.keys())].sort();
    const query = names.map((name) => `${name.replace(RECORD_ID, '…')}=…`).join('&');
    return this.pathOf(url).replace(RECORD_ID, '…') + (query && `?${query}`);
  }

  private pathOf(url: string): string {
    return (isWebUrl(url) ? undefined : pathBeside(this.start, url)) ?? new URL(url).pathname;
  }
}
