import { readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { bin, exports as packageExports } from '../../package.json';
import { replaceFile } from './replace-file';

const CHUNK_NAME = /^(.+-[A-Z\d]{8}\.js)(\.map)?$/;

const isChunk = (file: esbuild.OutputFile): boolean => CHUNK_NAME.test(path.basename(file.path));

/** esbuild splits only ES modules. Node loads CommonJS faster, and every host of VS Code extensions takes it. */
async function writeAsCommonJs(file: esbuild.OutputFile, minify: boolean): Promise<void> {
  const { code, map } = await esbuild.transform(file.text, {
    format: 'cjs',
    // This lists the exports in a form that lets an ES module import them by name.
    platform: 'node',
    target: 'node20',
    supported: { 'dynamic-import': false },
    tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
    minify,
    sourcemap: 'external',
  });
  const link = `//# sourceMappingURL=${path.basename(file.path)}.map\n`;
  await replaceFile(`${file.path}.map`, map);
  await replaceFile(file.path, code + link, code.startsWith('#!') ? 0o755 : undefined);
}

/** The names of the files that `entry` can load, itself included. */
function filesOf(entry: string, outputs: esbuild.Metafile['outputs']): Set<string> {
  const byName = new Map(Object.entries(outputs).map(([file, output]) => [path.basename(file), output]));
  const names = new Set([entry]);
  for (const name of names) {
    for (const { path: file, external } of byName.get(name)?.imports ?? []) {
      if (!external) names.add(path.basename(file));
    }
  }
  return names;
}

/** Keeps out of the npm package what only the extension loads. */
function npmIgnore(outputs: esbuild.Metafile['outputs']): string {
  const entries = [bin.microbrowser, packageExports['.'].default];
  const needed = new Set(entries.flatMap((entry) => [...filesOf(path.basename(entry), outputs)]));
  return ['*.js', ...[...needed].map((name) => `!/${name}`), ''].join('\n');
}

async function removeOldChunks(outdir: string, current: readonly string[]): Promise<void> {
  for (const name of await readdir(outdir)) {
    const chunk = CHUNK_NAME.exec(name)?.[1];
    if (chunk && !current.includes(chunk)) await rm(path.join(outdir, name), { force: true });
  }
}

/** Writes the entries last, so that none ever names a chunk that is still missing. */
export async function writeChunks(
  { outputFiles = [], metafile }: esbuild.BuildResult,
  outdir: string,
  minify: boolean,
): Promise<void> {
  const chunks = outputFiles.filter(isChunk);
  for (const files of [chunks, outputFiles.filter((file) => !isChunk(file))]) {
    await Promise.all(files.map((file) => writeAsCommonJs(file, minify)));
  }
  await replaceFile(path.join(outdir, '.npmignore'), npmIgnore(metafile?.outputs ?? {}));
  await removeOldChunks(
    outdir,
    chunks.map((file) => path.basename(file.path)),
  );
}
