import path from 'node:path';
import { parseArgs } from 'node:util';
import { CACHE, ROOT } from './lib/paths';
import { main, runDependency } from './lib/programs';
import { requireTools } from './lib/tools';

const OPTIONS = { watch: { type: 'boolean' }, coverage: { type: 'boolean' } } as const;

/** These tests need no browser and no build. */
const UNIT_TESTS = ['test/core', 'test/client', 'test/syntaxes', 'test/docs'];

/** With all their cases, as `npm test` runs them, the property tests take longer than the others together. */
const PROPERTY_CASES = '30';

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
  // The tests of the fixes run templates through PHP.
  if (positionals.length === 0) requireTools(['php']);
  process.env.MICROBROWSER_FUZZ_RUNS ??= PROPERTY_CASES;
  if (values.watch) {
    const watched = [...SOURCES, 'test'].map((folder) => `--watch-files=${folder}`);
    runDependency(MOCHA, ['--watch', ...watched, ...args], { timeout: 0 });
  } else if (values.coverage) {
    measureCoverage(['--exit', ...args]);
  } else {
    runDependency(MOCHA, ['--exit', ...args]);
  }
});
