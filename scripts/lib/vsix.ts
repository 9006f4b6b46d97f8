import { existsSync } from 'node:fs';
import { cp, mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { name, version } from '../../package.json';
import { buildBundles } from './bundles';
import { stageManual } from './manual';
import { ROOT } from './paths';

export const VSIX = path.join(ROOT, `${name}-${version}.vsix`);

/** The top-level files and folders from which .vscodeignore lets something through. */
async function shippedEntries(): Promise<string[]> {
  const rules = await readFile(path.join(ROOT, '.vscodeignore'), 'utf8');
  return [...new Set(rules.match(/(?<=^!)[^/\s]+/gm))];
}

/** Makes `folder` a runnable copy of the extension with bundles of its own, which no other build disturbs. */
export async function stageExtension(folder: string): Promise<void> {
  for (const entry of ['.vscodeignore', ...(await shippedEntries())]) {
    const source = path.join(ROOT, entry);
    if (entry !== 'dist' && existsSync(source))
      await cp(source, path.join(folder, entry), { recursive: true });
  }
  await stageManual(folder);
  await buildBundles(path.join(folder, 'dist'));
}

export async function packageExtension(vsix: string): Promise<void> {
  const stage = await mkdtemp(path.join(tmpdir(), 'microbrowser-stage-'));
  try {
    const [{ createVSIX }] = await Promise.all([import('@vscode/vsce'), stageExtension(stage)]);
    await createVSIX({
      cwd: stage,
      packagePath: vsix,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
  } finally {
    await rm(stage, { recursive: true, force: true });
  }
}
