import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { toolPath } from '../lib/tools';

const INTERPRETERS: Readonly<Record<string, () => string>> = {
  '.php': () => toolPath('php'),
  '.py': () => toolPath('python'),
  '.mjs': () => process.execPath,
};

/** What each version of a program prints. Throws if one of them does not run. */
export function outputsOf(fileName: string, versions: readonly string[]): string[] {
  const cwd = mkdtempSync(path.join(tmpdir(), 'microbrowser-faults-'));
  const output = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd, encoding: 'utf8' });
  const { name, ext } = path.parse(fileName);
  const interpreter = INTERPRETERS[ext]?.();
  try {
    const files = versions.map((text, index) => {
      const file = path.join(`v${index}`, fileName);
      mkdirSync(path.join(cwd, `v${index}`));
      // A package for each lets one run of the compiler take all of them.
      writeFileSync(path.join(cwd, file), interpreter ? text : `package v${index}; ${text}`);
      return file;
    });
    if (interpreter) return files.map((file) => output(interpreter, file));
    output(toolPath('javac'), ...files);
    return files.map((_, index) => output(toolPath('java'), '-XX:TieredStopAtLevel=1', `v${index}.${name}`));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
