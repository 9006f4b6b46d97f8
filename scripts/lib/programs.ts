import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../core/base/errors';
import { ROOT } from './paths';

const EXECUTABLE_SUFFIXES = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];

/** The first of the candidates that exists. Each is an absolute path, or a name to look for on the PATH. */
export function findProgram(candidates: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const onPath = (name: string): string[] =>
    folders.flatMap((folder) => EXECUTABLE_SUFFIXES.map((suffix) => path.join(folder, name + suffix)));
  return candidates.flatMap((name) => (path.isAbsolute(name) ? name : onPath(name))).find(existsSync);
}

export const MINUTE_MS = 60_000;

/** The end of the message for a program that reached its time limit. */
export const stoppedAfter = (milliseconds: number): string =>
  `it had not finished after ${milliseconds / 1000} seconds on Node ${process.version}, and was stopped`;

/**
 * Runs a program to its end, in the project's folder unless told otherwise. Throws when it fails, or when it takes
 * longer than `timeout`, for which 0 means no limit.
 */
export function run(program: string, args: readonly string[], options: SpawnSyncOptions = {}): void {
  const { timeout = 15 * MINUTE_MS } = options;
  // A program that hangs may well ignore a gentler signal.
  const settings: SpawnSyncOptions = {
    cwd: ROOT,
    stdio: 'inherit',
    killSignal: 'SIGKILL',
    ...options,
    timeout,
  };
  // Windows starts a batch file only through a shell, which splits at spaces.
  const { error, status, signal } = program.endsWith('.cmd')
    ? spawnSync([program, ...args].map((word) => `"${word}"`).join(' '), { ...settings, shell: true })
    : spawnSync(program, args, settings);
  if (status === 0) return;
  const timedOut = error !== undefined && 'code' in error && error.code === 'ETIMEDOUT';
  const cause = timedOut
    ? stoppedAfter(timeout)
    : (error?.message ?? signal ?? `exit status ${String(status)}`);
  throw new Error(`${[path.basename(program), ...args].join(' ')} failed: ${cause}`);
}

/** Runs a script of an installed package, given by its path below node_modules. */
export function runDependency(script: string, args: readonly string[], options?: SpawnSyncOptions): void {
  run(process.execPath, [path.join(ROOT, 'node_modules', script), ...args], options);
}

export function npm(args: readonly string[], options?: SpawnSyncOptions): void {
  run(findProgram(['npm']) ?? 'npm', args, options);
}

/** Runs the body of a script, and ends with the message rather than the stack when it fails. */
export function main(script: () => Promise<void> | void): void {
  Promise.resolve()
    .then(script)
    .catch((error: unknown) => {
      console.error(messageOf(error));
      process.exitCode = 1;
    });
}
