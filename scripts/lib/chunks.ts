import { readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { bin, exports as packageExports } from '../../package.json';
import { replaceFile } from './replace-file';

/** What esbuild tells about each file that it has made, by the file's name. */
type Outputs = ReadonlyMap<string, esbuild.Metafile['outputs'][string]>;

const CHUNK_NAME = /^(.+-[A-Z\d]{8}\.js)(\.map)?$/;

const isChunk = (file: esbuild.OutputFile): boolean => CHUNK_NAME.test(path.basename(file.path));

const EXPORT_LIST = /export\s*\{([^{}]*)\};(?=\s*(?:\/\/# sourceMappingURL=\S*\s*)?$)/;

/**
 * Exports the names of a shared chunk as plain properties. esbuild would define a getter for each, which every start
 * and every call between chunks pays for. Our modules export no `let`. Chunks with packages keep their getters.
 */
function withPlainExports({ path: file, text }: esbuild.OutputFile, outputs: Outputs): string {
  const name = path.basename(file);
  const inputs = Object.keys(outputs.get(name)?.inputs ?? {});
  if (!name.startsWith('chunk-') || inputs.some((input) => input.includes('node_modules/'))) return text;
  return text.replace(EXPORT_LIST, (_, list: string) => {
    return `module.exports = {${list.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')}};`;
  });
}

/** esbuild splits only ES modules. Node loads CommonJS faster, and every host of VS Code extensions takes it. */
async function writeAsCommonJs(file: esbuild.OutputFile, outputs: Outputs, minify: boolean): Promise<void> {
  const { code, map } = await esbuild.transform(withPlainExports(file, outputs), {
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
function filesOf(entry: string, outputs: Outputs): Set<string> {
  const names = new Set([entry]);
  for (const name of names) {
    for (const { path: file, external } of outputs.get(name)?.imports ?? []) {
      if (!external) names.add(path.basename(file));
    }
  }
  return names;
}

/** Keeps out of the npm package what only the extension loads. */
function npmIgnore(outputs: Outputs): string {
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
  const outputs = new Map(
    Object.entries(metafile?.outputs ?? {}).map(([file, output]) => [path.basename(file), output]),
  );
  const chunks = outputFiles.filter(isChunk);
  for (const files of [chunks, outputFiles.filter((file) => !isChunk(file))]) {
    await Promise.all(files.map((file) => writeAsCommonJs(file, outputs, minify)));
  }
  await replaceFile(path.join(outdir, '.npmignore'), npmIgnore(outputs));
  await removeOldChunks(
    outdir,
    chunks.map((file) => path.basename(file.path)),
  );
}
