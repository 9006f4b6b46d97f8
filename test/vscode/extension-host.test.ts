import assert from 'node:assert/strict';
import { Test } from 'mocha';
import { desktopChoice, runOnCodeServer, runOnDesktop } from './harness/extension-host';

function replay({ title, pending, failure }) {
  if (pending) return new Test(title);
  return new Test(title, () => {
    if (failure) assert.fail(failure);
  });
}

/** Runs every *.host.ts file inside VS Code, then reports each of their tests as one of this run. */
function describeHost(title, run) {
  describe(title, () => {
    const outcomes = describe('*.host.ts', () => {});

    it('runs the suites', async () => {
      const results = await run();
      assert.notEqual(results.length, 0, 'No test ran.');
      for (const result of results) outcomes.addTest(replay(result));
    }).timeout(600_000);
  });
}

describeHost('the extension host of code-server', runOnCodeServer);

if (desktopChoice()) describeHost('the extension host of desktop VS Code', runOnDesktop);
else
  describe('the extension host of desktop VS Code', () =>
    it('needs VS Code and a display, or MICROBROWSER_VSCODE'));
