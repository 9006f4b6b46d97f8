import { InputError } from './errors';
import { replaceLogin } from './logins';

/** A login ends here for `URL`, whatever its author meant. */
const PARSED_LOGIN = /^(https?:\/\/)[^/?#]*@/i;

export function isWebUrl(url: string): boolean {
  return /^https?:/i.test(url);
}

export function isValidWebUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}

export function resolveUrl(reference: string, base?: string): URL | undefined {
  const text = reference.trim();
  return URL.canParse(text, base) ? new URL(text, base) : undefined;
}

/** For the screen and the log, where a password must not appear. */
export function withoutCredentials(url: string): string {
  return isWebUrl(url) ? replaceLogin(url, '') : url;
}

/** For a typed URL. Part of such a login would be looked up as a host, and be named in the messages about it. */
export function refuseMisreadLogin(typed: string): void {
  const shown = withoutCredentials(typed);
  if (shown.length >= typed.replace(PARSED_LOGIN, '$1').length) return;
  throw new InputError(
    `The login of "${shown}" has a /, ? or #. Write them as %2F, %3F and %23, or an @ in the path as %40.`,
  );
}

/** What is asked of the server: the same for all the addresses that load the same thing. */
export function requestedUrl(url: string): string {
  return url.replace(PARSED_LOGIN, '$1').replace(/#.*/s, '');
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(hostname);
}
