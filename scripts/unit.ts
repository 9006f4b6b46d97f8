import path from 'node:path';
import { parseArgs } from 'node:util';
import { CACHE, ROOT } from './lib/paths';
import { main, runDependency } from './lib/programs';

const OPTIONS = { watch: { type: 'boolean' }, coverage: { type: 'boolean' } } as const;

/** These tests need no browser, no build and no program besides Node. */
const UNIT_TESTS = ['test/core', 'test/client', 'test/syntaxes', 'test/docs'];

const SOURCES = ['core', 'network', 'server', 'client', 'webview', 'cli'];
const MOCHA = 'mocha/bin/mocha.js';

function measureCoverage(mochaArgs: readonly string[]): void {
  const folder = path.join(CACHE, 'coverage');
  runDependency('c8/bin/c8.js', [
    '--all',
    ...SOURCES.flatMap((source) => [`--src=${source}`, `--include=${source}/**`]),
    '--reporter=text-summary',
    '--reporter=html',
    `--reports-dir=${folder}`,
    `--temp-directory=${path.join(folder, 'raw')}`,
    process.execPath,
    path.join(ROOT, 'node_modules', MOCHA),
    ...mochaArgs,
  ]);
  console.log(`Each file and line: ${path.join(folder, 'index.html')}`);
}

main(() => {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const args = ['--reporter=dot', ...(positionals.length > 0 ? positionals : UNIT_TESTS)];
  if (values.watch) {
    const watched = [...SOURCES, 'test'].map((folder) => `--watch-files=${folder}`);
    runDependency(MOCHA, ['--watch', ...watched, ...args], { timeout: 0 });
  } else if (values.coverage) {
    measureCoverage(['--exit', ...args]);
  } else {
    runDependency(MOCHA, ['--exit', ...args]);
  }
});
