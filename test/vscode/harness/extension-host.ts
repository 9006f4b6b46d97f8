import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { ensureCodeServer } from '../../../scripts/lib/code-server';
import { findDesktopVsCode } from '../../../scripts/lib/desktop';
import { CACHE } from '../../../scripts/lib/paths';
import { stageExtension } from '../../../scripts/lib/vsix';
import { scratchFolder } from '../../support/scratch';
import { createProfile, createWorkspace } from './folders';

const SUITES = path.dirname(__dirname);
const LAUNCHER = path.join(__dirname, 'code-server-launcher.ts');

function entrySource(resultsFile) {
  const suites = readdirSync(SUITES, { recursive: true })
    .filter((file) => file.endsWith('.host.ts') && file.includes(process.env.MICROBROWSER_HOST_SUITE ?? ''))
    .map((file) => `require(${JSON.stringify(path.join(SUITES, file))});`);
  return `import { runSuites } from './harness/host-runner';
    export const run = () => runSuites(() => { ${suites.join('\n')} }, ${JSON.stringify(resultsFile)});`;
}

/** A shell script that starts the launcher with this Node, since `runTests` takes a program without arguments. */
function codeServerExecutable() {
  // The first use builds code-server, which must not count towards the launcher's time limit.
  ensureCodeServer();
  const words = [process.execPath, '--import', pathToFileURL(require.resolve('tsx')).href, LAUNCHER];
  const quoted = words.map((word) => `'${word.replaceAll("'", "'\\''")}'`);
  const executable = path.join(scratchFolder('launcher'), 'code');
  writeFileSync(executable, `#!/bin/sh\nexec ${quoted.join(' ')} "$@"\n`, { mode: 0o755 });
  return executable;
}

/** Which desktop VS Code to test in, if any. Only a version in MICROBROWSER_VSCODE leads to a download. */
export function desktopChoice() {
  const wanted = process.env.MICROBROWSER_VSCODE;
  if (wanted && !path.isAbsolute(wanted)) return { version: wanted, cachePath: path.join(CACHE, 'desktop') };
  const vscodeExecutablePath = wanted ?? findDesktopVsCode()?.executable;
  return vscodeExecutablePath ? { vscodeExecutablePath } : undefined;
}

function bundleSuites(outfile, resultsFile) {
  const mocha = require.resolve('mocha');
  return build({
    stdin: { contents: entrySource(resultsFile), resolveDir: SUITES },
    outfile,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    alias: { mocha },
    external: ['vscode', mocha],
  });
}

/** Runs the *.host.ts files in desktop VS Code, or else in code-server, and gives the outcome of each test. */
export async function runHostSuites() {
  // The suites lie inside a private copy of the extension, and thereby share its `vscode` API.
  const extension = scratchFolder('extension');
  const suites = path.join(extension, 'suites.js');
  const resultsFile = path.join(extension, 'results.json');
  const profile = createProfile();
  await Promise.all([stageExtension(extension), bundleSuites(suites, resultsFile)]);
  await runTests({
    ...(desktopChoice() ?? { vscodeExecutablePath: codeServerExecutable() }),
    extensionDevelopmentPath: extension,
    extensionTestsPath: suites,
    // A terminal inside VS Code may set this, which would start the application as plain Node.
    extensionTestsEnv: { ELECTRON_RUN_AS_NODE: undefined },
    launchArgs: [
      createWorkspace(),
      `--user-data-dir=${path.join(profile, 'data')}`,
      `--extensions-dir=${path.join(profile, 'extensions')}`,
    ],
  });
  return JSON.parse(readFileSync(resultsFile, 'utf8'));
}
