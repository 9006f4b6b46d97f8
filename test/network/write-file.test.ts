import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { createFileAtomically, writeFileAtomically } from '../../network/write-file';
import { useSandbox } from '../cli/harness';

function* failing() {
  yield 'half';
  throw new Error('The disk is full');
}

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
    await assert.rejects(writeFileAtomically(box.path('file'), failing()), /disk is full/);
    assert.equal(readFileSync(box.path('file'), 'utf8'), 'old');
    assert.deepEqual(readdirSync(box.cwd), ['file']);
  });

  it('writes through a link whose file does not exist yet', async () => {
    symlinkSync('file', box.path('link'));
    await writeFileAtomically(box.path('link'), 'new');
    assert.equal(readFileSync(box.path('file'), 'utf8'), 'new');
    assert.ok(lstatSync(box.path('link')).isSymbolicLink());
  });

  it('names the file when it fails, not the temporary one', () =>
    assert.rejects(writeFileAtomically(box.path('none/a.png'), 'new'), /a\.png'$/));
});

describe('createFileAtomically', () => {
  const box = useSandbox();
  const noHardLinks = () => Promise.reject(Object.assign(new Error('Not supported'), { code: 'EPERM' }));

  for (const [title, link] of [
    ['with', undefined],
    ['without', noHardLinks],
  ]) {
    it(`creates a file and replaces none, ${title} hard links`, async () => {
      await createFileAtomically(box.path('file'), 'first', link);
      await assert.rejects(createFileAtomically(box.path('file'), 'second', link), { code: 'EEXIST' });
      assert.equal(readFileSync(box.path('file'), 'utf8'), 'first');
      assert.deepEqual(readdirSync(box.cwd), ['file']);
    });
  }

  it('leaves nothing when writing fails half way', async () => {
    await assert.rejects(createFileAtomically(box.path('file'), failing()), /disk is full/);
    assert.deepEqual(readdirSync(box.cwd), []);
  });
});
