import path from 'node:path';
import { CACHE, ROOT } from './paths';
import { runDependency } from './programs';

export interface CheckOptions {
  /** Whether to skip the files that are unchanged since the last check. */
  readonly cache: boolean;
}

const cacheFile = (tool: string): string => path.join(CACHE, 'checks', `${tool}.json`);

export function checkFormat({ cache }: CheckOptions): void {
  const caching = ['--cache', '--cache-strategy=content', `--cache-location=${cacheFile('prettier')}`];
  runDependency('prettier/bin/prettier.cjs', ['--check', ...(cache ? caching : []), '.']);
}

export function checkTypes({ cache }: CheckOptions): void {
  runDependency('typescript/bin/tsc', cache ? ['--incremental', '--tsBuildInfoFile', cacheFile('tsc')] : []);
}

/**
 * ESLint's cache does not know that a finding can depend on the types in another file. So a file with findings is
 * always checked again, and `.ci/run` uses no cache, which catches the findings that the cache hides.
 */
export async function checkLintRules({ cache }: CheckOptions): Promise<void> {
  const { ESLint } = await import('eslint');
  const uncached = new ESLint({ cwd: ROOT });
  let files = ['.'];
  if (cache) {
    const cached = new ESLint({
      cwd: ROOT,
      cache,
      cacheStrategy: 'content',
      cacheLocation: cacheFile('eslint'),
    });
    const suspects = (await cached.lintFiles(files)).filter(({ messages }) => messages.length > 0);
    files = suspects.map(({ filePath }) => filePath);
    if (files.length === 0) return;
  }
  const results = await uncached.lintFiles(files);
  const report = await (await uncached.loadFormatter()).format(results);
  if (report) throw new Error(report);
}
