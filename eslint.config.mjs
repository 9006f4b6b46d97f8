import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { folderOrder } from './scripts/lib/folder-order.mjs';

/**
 * What each folder may depend on. `code` and `types` name other folders, of which `types` allows `import type`
 * only. `hosts` names the platforms that the folder runs on.
 */
const LAYERS = {
  core: { code: [], types: [], hosts: [] },
  network: { code: ['core'], types: [], hosts: ['node'] },
  server: { code: ['core'], types: [], hosts: ['node'] },
  client: { code: ['core', 'network'], types: ['webview'], hosts: ['node', 'vscode'] },
  webview: { code: [], types: ['core'], hosts: ['browser'] },
  api: { code: ['core', 'network'], types: [], hosts: ['node'] },
  cli: { code: ['core', 'network', 'server'], types: [], hosts: ['node'] },
};

/** Each folder of `core/` may import only those of earlier rows. */
const CORE_LAYERS = [
  ['base'],
  ['facts'],
  ['markup'],
  ['documents'],
  ['media'],
  ['config'],
  ['protocol'],
  ['screen'],
  ['phone'],
  ['project'],
  ['scenario'],
  ['checks'],
  ['editing', 'crawl', 'remote'],
];

/** Each folder of `client/` may import only those of earlier rows. `extension.ts` stands above them all. */
const CLIENT_LAYERS = [
  ['base'],
  ['workspace'],
  ['app', 'directory', 'language', 'gallery'],
  ['timeline', 'serving'],
  ['preview'],
  ['remote'],
  ['push'],
  ['console'],
  ['phone-commands', 'scenarios', 'crawl', 'welcome', 'manual'],
];

const HOSTS = {
  node: {
    modules: `^(node:|(${[...builtinModules, 'undici'].join('|')})(/|$))`,
    globals: Object.keys(globals.node),
  },
  vscode: { modules: '^vscode(-languageclient)?(/|$)', globals: [] },
  browser: { globals: Object.keys(globals.browser) },
};

/** Every host has these, and none of them reaches a file, a socket or a timer. */
const PURE_GLOBALS = [
  'AbortController',
  'AbortSignal',
  'TextDecoder',
  'TextEncoder',
  'URL',
  'URLSearchParams',
  'atob',
  'btoa',
  'queueMicrotask',
  'structuredClone',
];

function forbiddenImports(folder, { code, types, hosts }) {
  const folders = [...Object.keys(LAYERS), 'scripts', 'test']
    .filter((other) => other !== folder && !code.includes(other))
    .map((other) => ({
      regex: `^(\\.\\./)+${other}/`,
      allowTypeImports: types.includes(other),
      message: `${folder}/ may import ${types.includes(other) ? 'only types' : 'nothing'} from ${other}/.`,
    }));
  const modules = Object.entries(HOSTS)
    .filter(([host, { modules }]) => modules && !hosts.includes(host))
    .map(([host, { modules }]) => ({ regex: modules, message: `${folder}/ must work without ${host}.` }));
  const entries = {
    regex: '^(\\.\\./)+core/\\w+/',
    message: 'Import it from the entry of that folder, its index.ts.',
  };
  return [...folders, ...modules, entries];
}

/** The rule for imports does not look at `import()`. A selector's pattern cannot hold a plain slash. */
function forbiddenLazyImports(folder, layer) {
  return forbiddenImports(folder, layer).map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
    message,
  }));
}

function forbiddenGlobals(folder, { hosts }) {
  const allowed = new Set([...PURE_GLOBALS, ...hosts.flatMap((host) => HOSTS[host].globals)]);
  const all = new Set(Object.values(HOSTS).flatMap((host) => host.globals));
  return [...all]
    .filter((name) => !allowed.has(name))
    .map((name) => ({ name, message: `${folder}/ must work without it.` }));
}

const boundaries = Object.entries(LAYERS).map(([folder, layer]) => ({
  files: [`${folder}/**/*.ts`],
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns: forbiddenImports(folder, layer) }],
    'no-restricted-syntax': ['error', ...forbiddenLazyImports(folder, layer)],
    'no-restricted-globals': ['error', ...forbiddenGlobals(folder, layer)],
  },
}));

export default defineConfig(
  globalIgnores(['dist/', '.cache/']),
  js.configs.recommended,
  {
    files: ['**/*.{ts,cts}'],
    ignores: ['test/**'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowAny: false, allowBoolean: false, allowNullish: false, allowRegExp: false },
      ],
    },
  },
  { files: ['test/**/*.ts'], extends: [tseslint.configs.recommended] },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  boundaries,
  { plugins: { local: { rules: { 'folder-order': folderOrder } } } },
  { files: ['core/**/*.ts'], rules: { 'local/folder-order': ['error', 'core', CORE_LAYERS] } },
  { files: ['client/**/*.ts'], rules: { 'local/folder-order': ['error', 'client', CLIENT_LAYERS] } },
);
