import { headerValue, type Headers } from '../../base/ports';
import { isWebUrl, resolveUrl } from '../../base/urls';

const DEFAULT_PROXY_PORT = 8080;

/** Turns the value of `mb.proxy` into `host:port`. */
export function proxyAddress(setting: string): string | undefined {
  const address = setting.trim().replace(/^.*@|^http:\/\/|\/$/gi, '');
  if (address === '') return undefined;
  return /:\d+$/.test(address) ? address : `${address}:${DEFAULT_PROXY_PORT}`;
}

/** Takes the user and password as they stand in a URL, which is percent-encoded. */
export function basicAuthorization({ username, password }: URL): string | undefined {
  if (username === '' && password === '') return undefined;
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return `Basic ${btoa(bytes)}`;
}

/** Servers put unescaped UTF-8 into addresses in headers, whose bytes arrive as one character each. */
export function escapeRawBytes(address: string): string {
  return address.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

export interface Refresh {
  readonly seconds: number;
  readonly url: string;
}

/** Reads `Refresh: N` and `Refresh: N; url=…`. */
export function refreshOf(headers: Headers, pageUrl: string): Refresh | 'invalid' | undefined {
  const value = headerValue(headers, 'refresh');
  if (value === undefined) return undefined;
  const match = /^(\d+)(?:\.\d*)?\s*(?:[;,]\s*(?:url\s*=\s*)?(.*))?$/i.exec(escapeRawBytes(value).trim());
  if (!match) return 'invalid';
  const url = resolveUrl((match[2] ?? '').replace(/^(['"])(.*)\1$/, '$2'), pageUrl)?.href;
  return url && isWebUrl(url) ? { seconds: Number(match[1]), url } : 'invalid';
}
