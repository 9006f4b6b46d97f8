import type { Headers } from '../base/ports';
import type { Exchange } from './log';

/** The request and its response, as text for reading. */
export function transcriptOf({
  method,
  url,
  requestHeaders,
  requestBody,
  response,
  durationMs,
}: Exchange): string {
  const lines = (headers: Headers): string[] => headers.map(([name, value]) => `${name}: ${value}`);
  const duration = `${Math.round(durationMs)} ms`;
  return [
    `${method} ${url}`,
    ...lines(requestHeaders),
    ...(requestBody === undefined ? [] : ['', requestBody]),
    '',
    ...(response
      ? [`Status ${response.status}, ${response.bytes} bytes in ${duration}`, ...lines(response.headers)]
      : [`No response after ${duration}`]),
    ...(response?.preview ? ['', response.preview] : []),
  ].join('\n');
}
