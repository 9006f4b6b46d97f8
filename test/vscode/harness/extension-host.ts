import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { findDesktopVsCode } from '../../../scripts/lib/desktop';
import { CACHE } from '../../../scripts/lib/paths';
import { stageExtension } from '../../../scripts/lib/vsix';
import { scratchFolder } from '../../support/scratch';
import { createProfile, createWorkspace } from './folders';
import { startSession } from './session';

const SUITES = path.dirname(__dirname);

function entrySource(resultsFile) {
  const suites = readdirSync(SUITES, { recursive: true })
    .filter((file) => file.endsWith('.host.ts') && file.includes(process.env.MICROBROWSER_HOST_SUITE ?? ''))
    .map((file) => `require(${JSON.stringify(path.join(SUITES, file))});`);
  return `import { runSuites } from './harness/host-runner';
    export const run = () => runSuites(() => { ${suites.join('\n')} }, ${JSON.stringify(resultsFile)});`;
}

/** A private copy of the extension, and inside it the bundled suites, which thereby share its `vscode` API. */
function planRun() {
  const extension = scratchFolder('extension');
  const suite = path.join(extension, 'suites.js');
  const resultsFile = path.join(extension, 'results.json');
  const mocha = require.resolve('mocha');
  const bundleSuites = () =>
    build({
      stdin: { contents: entrySource(resultsFile), resolveDir: SUITES },
      outfile: suite,
      bundle: true,
      platform: 'node',
      mainFields: ['module', 'main'],
      alias: { mocha },
      external: ['vscode', mocha],
    });
  return {
    extension,
    suite,
    workspace: createWorkspace(),
    profile: createProfile(),
    prepare: () => Promise.all([stageExtension(extension), bundleSuites()]),
    results(log = '') {
      if (!existsSync(resultsFile)) throw new Error(`The extension host did not finish its suites.\n${log}`);
      return JSON.parse(readFileSync(resultsFile, 'utf8'));
    },
  };
}

export async function runOnCodeServer() {
  const { extension, suite, workspace, profile, prepare, results } = planRun();
  const { page, url, close } = await startSession({ profile, prepare });
  const remote = (file) => `vscode-remote://${new URL(url).host}${pathToFileURL(file).pathname}`;
  const payload = JSON.stringify([
    ['extensionDevelopmentPath', remote(extension)],
    ['extensionTestsPath', remote(suite)],
  ]);
  const log = [];
  try {
    await page.exposeFunction('codeAutomationLog', (_level, words) => log.push(words.join(' ')));
    await page.addInitScript('globalThis.codeAutomationExit = () => { globalThis.suitesEnded = true; };');
    await page.goto(`${url}/?folder=${encodeURIComponent(workspace)}&payload=${encodeURIComponent(payload)}`);
    await page.waitForFunction(() => globalThis.suitesEnded, null, { timeout: 540_000, polling: 100 });
  } finally {
    await close();
  }
  return results(log.join('\n'));
}

/** Which desktop VS Code to test in, if any. Only a version in MICROBROWSER_VSCODE leads to a download. */
export function desktopChoice() {
  const wanted = process.env.MICROBROWSER_VSCODE;
  if (wanted && !path.isAbsolute(wanted)) return { version: wanted, cachePath: path.join(CACHE, 'desktop') };
  const vscodeExecutablePath = wanted ?? findDesktopVsCode()?.executable;
  return vscodeExecutablePath ? { vscodeExecutablePath } : undefined;
}

export async function runOnDesktop() {
  const { extension, suite, workspace, profile, prepare, results } = planRun();
  await prepare();
  await runTests({
    ...desktopChoice(),
    extensionDevelopmentPath: extension,
    extensionTestsPath: suite,
    // A terminal inside VS Code may set this, which would start the application as plain Node.
    extensionTestsEnv: { ELECTRON_RUN_AS_NODE: undefined },
    launchArgs: [
      workspace,
      `--user-data-dir=${path.join(profile, 'data')}`,
      `--extensions-dir=${path.join(profile, 'extensions')}`,
    ],
  });
  return results();
}
