import { replaceLogin } from './logins';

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

/** What is asked of the server: the same for all the addresses that load the same thing. */
export function requestedUrl(url: string): string {
  return url.replace(/^(https?:\/\/)[^/?#]*@/i, '$1').replace(/#.*/s, '');
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(hostname);
}
