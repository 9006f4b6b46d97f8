import { Cookie, CookieJar } from 'tough-cookie';
import type { Clock } from '../../base/ports';

/** The cookies of one browser. They age by the phone's clock, which need not show the server's date. */
export class Cookies {
  private readonly jar = new CookieJar(undefined, { looseMode: true, allowSecureOnLocal: false });
  private readonly deadlines = new WeakMap<object, number>();

  constructor(private readonly clock: Clock) {}

  /** Throws when the cookie is malformed, or not for this URL. */
  keep(setCookie: string, url: string): void {
    const parsed = Cookie.parse(setCookie, { loose: true });
    // The jar takes a name without dots for a top-level domain. A browser lets a host set a cookie for itself.
    if (parsed?.cdomain() === new URL(url).hostname && !/\.[a-z]/i.test(parsed.cdomain() ?? ''))
      parsed.domain = null;
    const cookie = this.jar.setCookieSync(parsed ?? setCookie, url);
    if (cookie) this.deadlines.set(cookie, this.clock.now() + cookie.TTL());
  }

  headerFor(url: string): string {
    return this.jar
      .getCookiesSync(url, { expire: false, sort: true })
      .filter((cookie) => (this.deadlines.get(cookie) ?? Infinity) > this.clock.now())
      .map((cookie) => cookie.cookieString())
      .join('; ');
  }
}
