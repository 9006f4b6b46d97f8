import assert from 'node:assert/strict';
import { renameOver } from '../../network/write-file';

/** A rename that fails with each of the codes in turn, and then works. */
const failing = (codes) => async () => {
  const code = codes.shift();
  if (code) throw Object.assign(new Error(code), { code });
};

describe('renameOver', () => {
  it('waits for a program that holds the file open on Windows', async () => {
    await assert.doesNotReject(renameOver('a', 'b', failing(['EPERM', 'EBUSY', 'EACCES'])));
  });

  it('gives up on one that keeps it, and at once on any other fault', async () => {
    await assert.rejects(renameOver('a', 'b', failing(Array(50).fill('EBUSY'))), /EBUSY/);
    await assert.rejects(renameOver('a', 'b', failing(['ENOSPC'])), /ENOSPC/);
  });
});
