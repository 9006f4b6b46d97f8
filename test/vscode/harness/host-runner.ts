import { writeFileSync } from 'node:fs';
import Mocha from 'mocha';

/** Runs inside the extension host, and leaves the outcome of each test in `resultsFile`. */
export async function runSuites(loadSuites, resultsFile) {
  const results = [];
  class Recorder {
    constructor(runner) {
      runner.on('pass', (test) => results.push({ title: test.fullTitle() }));
      runner.on('pending', (test) => results.push({ title: test.fullTitle(), pending: true }));
      runner.on('fail', (test, error) =>
        results.push({ title: test.fullTitle(), failure: error.stack ?? String(error) }),
      );
    }
  }
  const mocha = new Mocha({ reporter: Recorder, timeout: 90_000, forbidOnly: true });
  // This defines `describe` and `it`, which Mocha otherwise does only for files that it loads itself.
  mocha.suite.emit('pre-require', globalThis, 'suites', mocha);
  try {
    loadSuites();
    await new Promise((resolve) => mocha.run(resolve));
  } catch (error) {
    results.push({ title: 'loads the suites', failure: error.stack });
  }
  writeFileSync(resultsFile, JSON.stringify(results));
}
