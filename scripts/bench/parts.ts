import path from 'node:path';
import * as esbuild from 'esbuild';
import { directImports } from '../lib/direct-imports';
import { ROOT } from '../lib/paths';
import { run } from '../lib/programs';

/** A script in this folder that prints Markdown. Each has a process of its own, so that none warms or litters another. */
export interface Part {
  /** Of the script, and of the part on the command line. */
  readonly name: string;
  readonly title: string;
  /** It measures other processes only, so its own code need not be bundled. */
  readonly drivesOnly?: boolean;
  /** From the root, for a script that lies elsewhere. */
  readonly file?: string;
}

export const PARTS: readonly Part[] = [
  { name: 'check', title: 'Parsing and checking' },
  { name: 'programs', title: 'Faults in programs' },
  { name: 'frame', title: 'From edited text to finished frame' },
  { name: 'scale', title: 'Ten times the input' },
  { name: 'push', title: 'Pushing to a group', drivesOnly: true },
  { name: 'startup', title: 'Starting the command', drivesOnly: true },
  { name: 'repository', title: 'Checking a repository', drivesOnly: true },
  { name: 'memory', title: 'Simulated phones', drivesOnly: true },
  { name: 'editor', title: 'In VS Code', drivesOnly: true, file: 'test/vscode/editor.bench.ts' },
];

/** As deep in the project as `lib/paths.ts`, which finds the root from where it is. */
const BUNDLES = path.join(ROOT, '.cache', 'bench');

export async function runPart(
  { name, drivesOnly, file }: Part,
  { profile }: { profile: boolean },
): Promise<void> {
  const source = path.join(ROOT, file ?? `scripts/bench/${name}.ts`);
  const script = drivesOnly ? ['--import', 'tsx', source] : [await bundle(source)];
  const profiling = profile
    ? ['--cpu-prof', '--cpu-prof-dir', BUNDLES, '--cpu-prof-name', `${name}.cpuprofile`]
    : [];
  run(process.execPath, ['--expose-gc', ...profiling, ...script]);
}

/** Under tsx every call between modules goes through a getter, which the shipped code does not pay for. */
async function bundle(source: string): Promise<string> {
  const outfile = path.join(BUNDLES, `${path.parse(source).name}.cjs`);
  await esbuild.build({
    entryPoints: [source],
    outfile,
    bundle: true,
    plugins: [directImports],
    platform: 'node',
    target: 'node20',
    // The HTML service is bundled too, from its ES modules, as VS Code ships it.
    mainFields: ['module', 'main'],
    external: ['bmp-js', 'esbuild', 'html-validate', 'playwright-core'],
    logLevel: 'warning',
  });
  return outfile;
}
