import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../core/base/errors';
import { buildBundles } from './lib/bundles';
import { checkFormat, checkLintRules, checkTypes } from './lib/checks';
import { ensureCodeServer } from './lib/code-server';
import { DIST } from './lib/paths';
import { main, MINUTE_MS, runDependency } from './lib/programs';
import { requireTools } from './lib/tools';
import { packageExtension, VSIX } from './lib/vsix';

interface Counts {
  readonly passes: number;
  readonly failures: number;
}

const COUNTS_FILE = path.join(tmpdir(), `microbrowser-${randomUUID()}.json`);

const { values } = parseArgs({ options: { 'no-cache': { type: 'boolean' } } });
const CHECKS = { cache: !values['no-cache'] };

const STEPS: Readonly<Record<string, () => Promise<void> | void>> = {
  Tools: () => {
    requireTools(['chromium', 'curl', 'git', 'lwp', 'openssl', 'perl', 'php', 'ps', 'python', 'ripgrep']);
    ensureCodeServer();
  },
  Format: () => {
    checkFormat(CHECKS);
  },
  Lint: () => checkLintRules(CHECKS),
  Types: () => {
    checkTypes(CHECKS);
  },
  Build: () => buildBundles(DIST),
  Package: async () => {
    await packageExtension(VSIX);
    process.env.MICROBROWSER_VSIX = VSIX;
  },
};

async function succeeds(title: string, step: () => Promise<void> | void): Promise<boolean> {
  console.log(`\n== ${title}`);
  try {
    await step();
    return true;
  } catch (error) {
    console.error(messageOf(error));
    return false;
  }
}

function mocha(): void {
  const reporter = path.join(__dirname, 'lib', 'count-reporter.cjs');
  process.env.MICROBROWSER_COUNTS_FILE = COUNTS_FILE;
  // Without --exit, a failed test that leaves a server open would keep the run from ending.
  const args = ['--exit', '--forbid-only', '--fail-zero', '--reporter', reporter, 'test'];
  runDependency('mocha/bin/mocha.js', args, { timeout: 60 * MINUTE_MS });
}

function takeCounts(): Counts {
  if (!existsSync(COUNTS_FILE)) return { passes: 0, failures: 0 };
  const counts = JSON.parse(readFileSync(COUNTS_FILE, 'utf8')) as Counts;
  rmSync(COUNTS_FILE);
  return counts;
}

// Every step runs even after one has failed, and a failed step counts as a failed test.
main(async () => {
  const failedSteps: string[] = [];
  for (const [title, step] of Object.entries({ ...STEPS, Tests: mocha })) {
    if (!(await succeeds(title, step))) failedSteps.push(title);
  }
  const { passes, failures } = takeCounts();
  const uncounted = failedSteps.filter((title) => title !== 'Tests' || failures === 0);
  if (failedSteps.length > 0) {
    console.log(`Failed: ${failedSteps.join(', ')}`);
    process.exitCode = 1;
  }
  console.log(`${passes} passed, ${failures + uncounted.length} failed`);
});
