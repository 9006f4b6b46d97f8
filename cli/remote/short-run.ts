import { setFlagsFromString } from 'node:v8';

/**
 * To be called before undici loads. V8 would compile its HTTP parser a second time, optimised, which takes more
 * processor time than parsing the answers of a thousand phones.
 */
export function skipParserOptimisation(): void {
  // Another V8 may not know these flags, and would say so on stderr.
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');
}
