import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { isLongRun } from '../support/fuzz';

/** Any object that is kept for each round takes more, with its strings. */
const MOST_BYTES_PER_ROUND = 64;
/** Compiled code lives on the heap too, and would come and go for a long time. */
const STEADY_CODE = ['--no-opt', '--no-sparkplug', '--no-flush-bytecode'];

describe('a phone that is left running', () => {
  it('takes no more memory after 10,000 pushes and page loads than after 4,000', async function () {
    this.timeout(6 * this.timeout());
    const args = [
      '--expose-gc',
      ...STEADY_CODE,
      '--import',
      'tsx',
      require.resolve('./endurance.ts'),
      '4000',
      '6000',
    ];
    const { stdout } = await promisify(execFile)(process.execPath, args);
    const { loads, served, bytes } = JSON.parse(stdout);
    assert.deepEqual([loads, served], [10_000, isLongRun() ? 10_000 : 500]);
    assert.ok(bytes[1] - bytes[0] < 6000 * MOST_BYTES_PER_ROUND, `It grew from ${bytes.join(' to ')} bytes.`);
  });
});
