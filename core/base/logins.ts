/** Finds the login in an address as people type it, where a password often holds what a URL must escape. */

/** These schemes are followed by a name or a number, which may have an `@` but is no login. */
const ADDRESSING = /(?:^|[^a-z])(?:sips?|tel|mailto|callto|xmpp|file|play|line\d+)$/i;
const HOST = /^(?:localhost|\[[\da-f:.]+\]|[\w-]+(?:\.[\w-]+)+)(?::\d+)?(?:[/?#]|$)/i;
const WEB_PORT = /^(?:80|443|\d000|[89]\d{3})[/?]/;
const QUERY_VALUE = /\?[\w.%[\]-]+=/;
const LONGEST_LOGIN = 1024;

/** Puts `mask` in place of the login and its `@`. The address may lack a scheme, and may follow other text. */
export function replaceLogin(address: string, mask: string): string {
  const login = findLogin(address);
  return login ? address.slice(0, login.start) + mask + address.slice(login.end) : address;
}

/** The range ends after the `@`. */
export function findLogin(address: string): { start: number; end: number } | undefined {
  const slashes = address.indexOf('://');
  const hasScheme = slashes >= 0 && !address.slice(0, slashes).includes('@');
  const start = hasScheme ? slashes + 3 : startOfUser(address);
  const rest = address.slice(start, start + LONGEST_LOGIN);
  if (/^[/\\]/.test(rest)) return undefined;
  const mayLackPassword = hasScheme && /(?:http|ftp)s?$/i.test(address.slice(0, slashes).slice(-5));
  const isLogin = startsWithPassword(rest) || (mayLackPassword && /^[^/?#]*@/.test(rest));
  if (!isLogin) return undefined;
  const length = lengthOfLogin(rest);
  return length > 0 ? { start, end: start + length } : undefined;
}

/** After what leads up to a login with no scheme, as in `('user:…`, `home=user:…` and `sip:user:…`. */
function startOfUser(address: string): number {
  const lead = /^(?:[^:]*[=('`,;])?(?:sips?:|\/\/)?/i.exec(address);
  return lead?.[0].length ?? 0;
}

/** Whether the text starts with `user:password`, and not with `host:port`, a path or another kind of address. */
function startsWithPassword(text: string): boolean {
  const colon = text.indexOf(':');
  const [user, after] = [text.slice(0, colon), text.slice(colon + 1)];
  if (colon < 0 || ADDRESSING.test(user) || /^(?:[a-z]:[\\/]|\d\d?:\d\d@|\[)/i.test(text)) return false;
  if (/[/?#]/.test(user)) return !HOST.test(user) && !user.includes('=') && !/^\d+:/.test(after);
  // A name, a line and a column are the place of a finding.
  if (/^\d+(?::\d+)?:?$|^\d*…/.test(after)) return false;
  if (!/^\d{1,5}[/?]/.test(after)) return true;
  return !HOST.test(user) && !WEB_PORT.test(after) && !QUERY_VALUE.test(after.split('@', 1)[0] ?? '');
}

/** A password may hold an `@` too, so the login ends at the last one that is not in the host's path or query. */
function lengthOfLogin(text: string): number {
  let end = text.indexOf('@') + 1;
  for (let next = text.indexOf('@', end); end > 0 && next >= 0; next = text.indexOf('@', end)) {
    const between = text.slice(end, next);
    if (/[/?#]/.test(between) && (HOST.test(between) || QUERY_VALUE.test(between))) break;
    end = next + 1;
  }
  return end;
}
