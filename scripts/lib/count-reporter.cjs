const { writeFileSync } = require('node:fs');
const { reporters, Runner } = require('mocha');

/** Mocha's usual report, and its counts as JSON in the file that MICROBROWSER_COUNTS_FILE names. */
module.exports = class CountReporter extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once(Runner.constants.EVENT_RUN_END, () => {
      writeFileSync(process.env.MICROBROWSER_COUNTS_FILE, JSON.stringify(runner.stats));
    });
  }
};
