import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type * as esbuild from 'esbuild';
import { ROOT } from './paths';

const ENTRY_IMPORT = /^import \{([^}]*)\} from '((?:\.\.\/)+core\/\w+)';/gm;
const RE_EXPORT = /^export \{([^}]*)\} from '\.([^']*)';/gm;

const valuesIn = (list: string): string[] =>
  list
    .split(',')
    .map((name) => name.trim())
    .filter((name) => name !== '' && !name.startsWith('type '));

/** For each value that an entry lists, the file that defines it. */
async function filesOf(entry: string): Promise<Map<string, string>> {
  const exports = [...(await readFile(entry, 'utf8')).matchAll(RE_EXPORT)];
  return new Map(exports.flatMap(([, names = '', file = '']) => valuesIn(names).map((name) => [name, file])));
}

const BASE_IMPORT = /^import \{[^}]*\} from '((?:\.\.\/)+(?:core\/)?base)\/[\w-]+';/m;

/** The files of `core/base/` are small and wanted everywhere. As one chunk they load sooner than as a dozen. */
function withWholeBase(file: string, contents: string): string {
  const [, folder] = BASE_IMPORT.exec(contents) ?? [];
  const isOfCore = folder && path.resolve(path.dirname(file), folder) === path.join(ROOT, 'core', 'base');
  return isOfCore ? `${contents}\nimport '${folder}';\n` : contents;
}

/**
 * Points each import from an entry of `core/` at the file that defines the name. esbuild would otherwise load all
 * that an entry lists with the first chunk that needs any of it, and `lint` would pay for starting the emulator.
 */
export const directImports: esbuild.Plugin = {
  name: 'direct-imports',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path: file }) => {
      let contents = await readFile(file, 'utf8');
      const watchFiles: string[] = [];
      for (const [statement, list = '', folder = ''] of contents.matchAll(ENTRY_IMPORT)) {
        const entry = path.resolve(path.dirname(file), folder, 'index.ts');
        const files = await filesOf(entry);
        const imports = valuesIn(list).map(
          (name) => `import { ${name} } from '${folder}${files.get(name.replace(/ as .*/, '')) ?? ''}';`,
        );
        // The lines stay where they were, for the source map.
        contents = contents.replace(statement, () => imports.join(' ') + statement.replace(/[^\n]/g, ''));
        watchFiles.push(entry);
      }
      return { contents: withWholeBase(file, contents), loader: 'ts', watchFiles };
    });
  },
};
