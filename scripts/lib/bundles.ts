import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { writeChunks } from './chunks';
import { directImports } from './direct-imports';
import { thirdPartyNotices } from './notices';
import { ROOT } from './paths';
import { replaceFile } from './replace-file';

const NODE_ENTRIES = {
  extension: 'client/extension.ts',
  server: 'cli/server-main.ts',
  cli: 'cli/main.ts',
  library: 'api/library.ts',
};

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

/** Parts of our libraries that we never use, and that would slow each start: HTTP/2, and commands that are programs. */
const withoutUnusedParts: esbuild.Plugin = {
  name: 'without-unused-parts',
  setup(build) {
    const leaveOut = (library: string, filter: RegExp): void => {
      build.onResolve({ filter }, ({ path: name, importer }) =>
        importer.includes(path.join('node_modules', library, 'lib'))
          ? { path: name, namespace: 'unused' }
          : undefined,
      );
    };
    leaveOut('undici', /^\.\/client-h2\.js$/);
    leaveOut('commander', /^node:child_process$/);
    build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

interface Runtime {
  readonly options: esbuild.BuildOptions & { readonly plugins: esbuild.Plugin[] };
  readonly write: (result: esbuild.BuildResult) => Promise<void>;
}

async function runtimes(outdir: string, minify: boolean): Promise<Runtime[]> {
  const common = {
    absWorkingDir: ROOT,
    outdir,
    bundle: true,
    minify,
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
    plugins: [modernBuffers, withoutUnusedParts, directImports],
  } satisfies esbuild.BuildOptions;
  return [
    {
      options: {
        ...common,
        entryPoints: NODE_ENTRIES,
        platform: 'node',
        target: 'node20',
        // Each `import()` becomes a chunk that is read on demand, and the entries share what they have in common.
        splitting: true,
        format: 'esm',
        sourcemap: 'inline',
        // The `main` of the VS Code language libraries is UMD, whose imports a bundler cannot follow.
        mainFields: ['module', 'main'],
        external: ['vscode'],
      },
      write: (result) => writeChunks(result, outdir, minify),
    },
    {
      options: {
        ...common,
        entryPoints: await webviewEntries(),
        platform: 'browser',
        target: 'es2022',
        sourcemap: true,
      },
      async write({ outputFiles = [] }) {
        for (const file of outputFiles) await replaceFile(file.path, file.contents);
      },
    },
  ];
}

export async function buildBundles(outdir: string, { minify = true } = {}): Promise<void> {
  const builds = (await runtimes(outdir, minify)).map(async ({ options, write }) => {
    const result = await esbuild.build(options);
    await write(result);
    return Object.keys(result.metafile?.inputs ?? {});
  });
  const inputs = (await Promise.all(builds)).flat();
  await replaceFile(path.join(outdir, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
}

/** Rebuilds on every change, unminified so that a debugger shows the names of variables. */
export async function watchBundles(outdir: string): Promise<void> {
  for (const { options, write } of await runtimes(outdir, false)) {
    const writer: esbuild.Plugin = {
      name: 'write',
      setup(build) {
        build.onEnd((result) => (result.errors.length === 0 ? write(result) : undefined));
      },
    };
    const context = await esbuild.context({
      ...options,
      logLevel: 'info',
      plugins: [...options.plugins, writer],
    });
    await context.watch();
  }
}
