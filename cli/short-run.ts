/** V8 compiles busy code a second time, optimised. In a run of a second, that can cost more than it saves. */

/** Another V8 may not know these flags, and would say so on stderr. */
const KNOWS_FLAGS = process.versions.v8.startsWith('11.');

async function setFlags(...flags: string[]): Promise<void> {
  const { setFlagsFromString } = await import('node:v8');
  for (const flag of flags) setFlagsFromString(flag);
}

/** For talking to thousands of phones. To be called before undici loads, whose HTTP parser is WebAssembly. */
export async function skipOptimisation(): Promise<void> {
  if (!KNOWS_FLAGS) return;
  // Once a flag has changed, Node cannot use the compiled form of its own modules.
  await Promise.all([
    import('node:crypto'),
    import('node:fs/promises'),
    import('node:http'),
    import('node:tls'),
  ]);
  await setFlags('--no-opt', '--no-wasm-tier-up', '--no-wasm-dynamic-tiering');
}

/** For reading thousands of files, where V8 would compile Node's file functions again into each of their callers. */
export async function withoutInlining<T>(work: () => Promise<T>): Promise<T> {
  if (!KNOWS_FLAGS) return work();
  await setFlags('--no-turbo-inlining');
  return work().finally(() => setFlags('--turbo-inlining'));
}
