import { setFlagsFromString } from 'node:v8';

/**
 * To be called before undici loads. V8 would compile undici, its HTTP parser and Node's sockets a second time,
 * optimised, which takes more processor time than that saves on thousands of phones.
 */
export async function skipOptimisation(): Promise<void> {
  // Another V8 may not know these flags, and would say so on stderr.
  if (!process.versions.v8.startsWith('11.')) return;
  // Once a flag has changed, Node cannot use the compiled form of its own modules.
  await Promise.all([
    import('node:crypto'),
    import('node:fs/promises'),
    import('node:http'),
    import('node:tls'),
  ]);
  for (const flag of ['--no-opt', '--no-wasm-tier-up', '--no-wasm-dynamic-tiering']) setFlagsFromString(flag);
}
