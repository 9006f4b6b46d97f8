// Runs before anything is installed, so it may use nothing but Node itself.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const TIME_LIMIT_MINUTES = 20;

function packagesOf(lockFile) {
  const file = path.join(root, lockFile);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

/** npm records what it has installed in the format of the lock file. Optional packages vary by platform. */
function isInstalled() {
  const installed = packagesOf('node_modules/.package-lock.json');
  return Object.entries(packagesOf('package-lock.json')).every(
    ([name, { version, optional }]) => name === '' || optional || installed[name]?.version === version,
  );
}

if (!isInstalled()) {
  console.error('Installing dependencies…');
  // An npm that has started this script hands down its own options.
  const overrides = '--include=dev --no-global --no-dry-run';
  // On Windows npm is a batch file, which only a shell can start.
  const { status, error } = spawnSync(`npm install --no-save --no-audit --no-fund ${overrides}`, {
    cwd: root,
    stdio: 'inherit',
    shell: true,
    timeout: TIME_LIMIT_MINUTES * 60_000,
    killSignal: 'SIGKILL',
  });
  if (error?.code === 'ETIMEDOUT')
    console.error(
      `npm install had not finished after ${TIME_LIMIT_MINUTES} minutes. Check that npm can reach its registry.`,
    );
  process.exitCode = status ?? 1;
}
