import assert from 'node:assert/strict';
import { Test } from 'mocha';
import { desktopChoice, runHostSuites } from './harness/extension-host';

function replay({ title, pending, failure }) {
  if (pending) return new Test(title);
  return new Test(title, () => {
    if (failure) assert.fail(failure);
  });
}

// This runs every *.host.ts file inside VS Code, then reports each of their tests as one of this run.
describe(`the extension host of ${desktopChoice() ? 'desktop VS Code' : 'code-server'}`, () => {
  const outcomes = describe('*.host.ts', () => {});

  it('runs the suites', async () => {
    const results = await runHostSuites();
    assert.notEqual(results.length, 0, 'No test ran.');
    for (const result of results) outcomes.addTest(replay(result));
  }).timeout(900_000);
});
