import type { Headers } from '../core/base';

/** Node and undici give headers as one list in which names and values alternate. */
export function pairHeaders(raw: readonly string[]): Headers {
  return raw.flatMap((name, index) => (index % 2 === 0 ? [[name, raw[index + 1] ?? ''] as const] : []));
}
