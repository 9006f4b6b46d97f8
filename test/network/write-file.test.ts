import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { writeFileAtomically } from '../../network/write-file';
import { useSandbox } from '../cli/harness';

describe('writeFileAtomically', () => {
  const box = useSandbox();

  it('replaces a file through its link, and keeps its permissions', async () => {
    box.write({ file: 'old' });
    chmodSync(box.path('file'), 0o660);
    const { mode } = statSync(box.path('file'));
    symlinkSync(box.path('file'), box.path('link'));
    await writeFileAtomically(box.path('link'), 'new');
    assert.equal(readFileSync(box.path('file'), 'utf8'), 'new');
    assert.equal(statSync(box.path('file')).mode, mode);
    assert.ok(lstatSync(box.path('link')).isSymbolicLink());
    assert.deepEqual(readdirSync(box.cwd).sort(), ['file', 'link']);
  });

  it('leaves the file as it was when writing fails half way', async () => {
    box.write({ file: 'old' });
    function* failing() {
      yield 'half';
      throw new Error('The disk is full');
    }
    await assert.rejects(writeFileAtomically(box.path('file'), failing()), /disk is full/);
    assert.equal(readFileSync(box.path('file'), 'utf8'), 'old');
    assert.deepEqual(readdirSync(box.cwd), ['file']);
  });
});
