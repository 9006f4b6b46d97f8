import { decodeBytes } from '../../markup/encoding';
import type { Headers, HttpRequest, HttpResponse } from '../../base/ports';
import type { Exchange } from '../log';
import type { Secrets } from './secrets';

const PREVIEW_LENGTH = 2000;
/** More than the preview needs, so that a password is hidden before the cut can split it. */
const SCANNED_BYTES = PREVIEW_LENGTH * 8;

/** What the traffic log may say of a request and its response. */
export function describeExchange(
  request: HttpRequest,
  response: HttpResponse | undefined,
  secrets: Secrets,
): Omit<Exchange, 'durationMs'> {
  return {
    method: request.method,
    url: secrets.hideInUrl(request.url),
    requestHeaders: shownHeaders(request.headers, secrets),
    requestBody: request.body && preview(request.body, secrets),
    response: response && {
      status: response.status,
      headers: shownHeaders(response.headers, secrets),
      bytes: response.body.length,
      preview: preview(response.body, secrets),
    },
  };
}

function shownHeaders(headers: Headers, secrets: Secrets): Headers {
  return headers.map(([name, value]) => [
    name,
    /^authorization$/i.test(name)
      ? `${/^(?:Basic|Digest) /i.exec(value)?.[0] ?? ''}(hidden)`
      : secrets.hideEverywhere(value),
  ]);
}

function preview(body: Uint8Array, secrets: Secrets): string | undefined {
  const text = secrets.hideEverywhere(decodeBytes(body.subarray(0, SCANNED_BYTES)).text);
  if (text.includes('\0')) return undefined;
  const isCut = text.length > PREVIEW_LENGTH || body.length > SCANNED_BYTES;
  return isCut ? `${text.slice(0, PREVIEW_LENGTH)}…` : text;
}
