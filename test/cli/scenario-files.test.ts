import assert from 'node:assert/strict';
import { writeFiles } from '../support/scratch';
import { useSandbox } from './harness';

describe('scenario files on the command line', () => {
  const sandbox = useSandbox();

  it("are linted, but for another tool's", async () => {
    writeFiles(sandbox.cwd, {
      'mine.scenario': 'open a.xhtml\nfolow Sales',
      'other.scenario': 'Given a user\nThen it works',
    });
    const { value } = await sandbox.json('lint', '.');
    assert.deepEqual(
      value.map(({ file, line, rule }) => [file, line, rule]),
      [['mine.scenario', 2, 'scenario-line']],
    );
  });

  it('have the first page that they open for a home page', async () => {
    writeFiles(sandbox.cwd, {
      'a.xhtml': '<html><p>First</p></html>',
      'b.xhtml': '<html><p>Second</p></html>',
      'home.scenario': 'open a.xhtml\nopen b.xhtml\nsoftkey Home\nexpect text First',
    });
    const { value } = await sandbox.json('test');
    assert.equal(value[0].status, 'passed', value[0].message);
  });
});
