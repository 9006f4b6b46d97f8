import type { Headers } from '../core/base';

/** Node and undici give headers as one list in which names and values alternate. */
export function pairHeaders(raw: readonly string[]): Headers {
  const pairs: [string, string][] = [];
  for (let index = 0; index < raw.length; index += 2) pairs.push([raw[index] ?? '', raw[index + 1] ?? '']);
  return pairs;
}
