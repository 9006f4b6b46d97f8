import { randomInt } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from './lib/paths';
import { main, runDependency } from './lib/programs';

const OPTIONS = { seed: { type: 'string' }, times: { type: 'string', default: '25' } } as const;

/** The test files that hold a property or have a long form. Given words, only those with one of them in their path. */
function longTestFiles(words: readonly string[]): string[] {
  return readdirSync(path.join(ROOT, 'test'), { recursive: true, encoding: 'utf8' })
    .map((file) => path.join('test', file))
    .filter((file) => file.endsWith('.test.ts'))
    .filter((file) => words.length === 0 || words.some((word) => file.includes(path.normalize(word))))
    .filter((file) => /from 'fast-check'|isLongRun/.test(readFileSync(path.join(ROOT, file), 'utf8')))
    .sort();
}

main(() => {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const { seed = String(randomInt(2 ** 31)), times } = values;
  if (!/^\d+$/.test(seed)) throw new Error(`--seed takes a whole number, not "${seed}".`);
  if (!/^[1-9]\d*$/.test(times)) throw new Error(`--times takes a whole number from 1, not "${times}".`);
  const files = longTestFiles(positionals);
  if (files.length === 0)
    throw new Error(`No property test or long test has ${positionals.join(' or ')} in its path.`);

  const again = ['npm run fuzz --', '--seed', seed, '--times', times, ...positionals].join(' ');
  console.log(`Seed ${seed}, with ${times} times the cases of the test suite. To repeat: ${again}`);
  const env = { ...process.env, MICROBROWSER_FUZZ_SEED: seed, MICROBROWSER_FUZZ_TIMES: times };
  try {
    const args = ['--exit', '--timeout', '0', '--reporter', 'dot', ...files];
    runDependency('mocha/bin/mocha.js', args, { env, timeout: 0 });
  } catch (error) {
    throw new Error(`The run failed. To repeat it: ${again}`, { cause: error });
  }
});
