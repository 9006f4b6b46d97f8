// This program takes the arguments that @vscode/test-electron gives to desktop VS Code, and runs the tests that they
// name in code-server and Chromium instead. Like VS Code, it ends with the exit status of those tests.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { main, MINUTE_MS } from '../../../scripts/lib/programs';
import { startSession } from './session';

main(async () => {
  // The other switches of `runTests` concern Electron, or are what `startSession` does anyway.
  const { values, positionals } = parseArgs({ strict: false });
  // A profile of code-server holds the user data in data/ and the extensions in extensions/.
  const { page, url, close } = await startSession({ profile: path.dirname(values['user-data-dir']) });
  const remote = (file) => `vscode-remote://${new URL(url).host}${pathToFileURL(file).pathname}`;
  const payload = JSON.stringify(
    ['extensionDevelopmentPath', 'extensionTestsPath'].map((name) => [name, remote(values[name])]),
  );
  const log = [];
  try {
    await page.exposeFunction('codeAutomationLog', (_level, words) => log.push(words.join(' ')));
    await page.addInitScript(
      'globalThis.codeAutomationExit = (status) => { globalThis.ended = { status }; };',
    );
    await page.goto(
      `${url}/?folder=${encodeURIComponent(positionals[0])}&payload=${encodeURIComponent(payload)}`,
    );
    const ended = await page.waitForFunction(() => globalThis.ended, null, {
      timeout: 9 * MINUTE_MS,
      polling: 100,
    });
    process.exitCode = (await ended.jsonValue()).status;
  } finally {
    if (process.exitCode !== 0) console.error(log.join('\n'));
    await close();
  }
});
