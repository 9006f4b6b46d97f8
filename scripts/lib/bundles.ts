import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { thirdPartyNotices } from './notices';
import { ROOT } from './paths';

const NODE_ENTRIES = { extension: 'client/extension.ts', server: 'cli/server-main.ts', cli: 'cli/main.ts' };

async function webviewEntries(): Promise<Record<string, string>> {
  const pages = await readdir(path.join(ROOT, 'webview'));
  const entries = pages.map((page) => [`webview/${page}`, `webview/${page}/main.ts`] as const);
  return Object.fromEntries(entries.filter(([, entry]) => existsSync(path.join(ROOT, entry))));
}

/** bmp-js calls `new Buffer(size)`, about which Node warns users once the call is outside node_modules. */
const modernBuffers: esbuild.Plugin = {
  name: 'modern-buffers',
  setup(build) {
    build.onLoad({ filter: /bmp-js[\\/]lib[\\/]/ }, async (file) => ({
      contents: (await readFile(file.path, 'utf8')).replaceAll('new Buffer(', 'Buffer.alloc('),
    }));
  },
};

/** One set of options for each runtime. */
async function bundleOptions(outdir: string, minify: boolean) {
  const common = {
    absWorkingDir: ROOT,
    outdir,
    bundle: true,
    minify,
    sourcemap: true,
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
    plugins: [modernBuffers],
  } satisfies esbuild.BuildOptions;
  return [
    {
      ...common,
      entryPoints: NODE_ENTRIES,
      platform: 'node',
      target: 'node20',
      // The `main` of the VS Code language libraries is UMD, whose imports a bundler cannot follow.
      mainFields: ['module', 'main'],
      external: ['vscode'],
    },
    { ...common, entryPoints: await webviewEntries(), platform: 'browser', target: 'es2022' },
  ] satisfies esbuild.BuildOptions[];
}

/** A reader sees the old file or the new one, never a part, even while another build writes it too. */
async function replaceFile(file: string, contents: Uint8Array | string, mode?: number): Promise<void> {
  const draft = `${file}.${randomUUID()}.tmp`;
  await mkdir(path.dirname(file), { recursive: true });
  await writeFile(draft, contents, { mode });
  await rename(draft, file);
}

async function writeOutputs({ outputFiles = [] }: esbuild.BuildResult): Promise<void> {
  for (const { path: file, contents, text } of outputFiles) {
    await replaceFile(file, contents, text.startsWith('#!') ? 0o755 : undefined);
  }
}

export async function buildBundles(outdir: string, { minify = true } = {}): Promise<void> {
  const options = await bundleOptions(outdir, minify);
  const results = await Promise.all(options.map((runtime) => esbuild.build(runtime)));
  await Promise.all(results.map(writeOutputs));
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  await replaceFile(path.join(outdir, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
}

/** Rebuilds on every change, unminified so that a debugger shows the names of variables. */
export async function watchBundles(outdir: string): Promise<void> {
  const write: esbuild.Plugin = {
    name: 'write',
    setup(build) {
      build.onEnd(writeOutputs);
    },
  };
  for (const options of await bundleOptions(outdir, false)) {
    const context = await esbuild.context({
      ...options,
      logLevel: 'info',
      plugins: [...options.plugins, write],
    });
    await context.watch();
  }
}
