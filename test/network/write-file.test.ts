import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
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

  it('keeps hard links, whether the file grows or shrinks', async () => {
    box.write({ file: 'old' });
    linkSync(box.path('file'), box.path('other'));
    for (const content of ['much longer', 'a']) {
      await writeFileAtomically(box.path('file'), content);
      assert.equal(readFileSync(box.path('other'), 'utf8'), content);
    }
    assert.deepEqual(readdirSync(box.cwd).sort(), ['file', 'other']);
  });

  for (const signal of ['SIGINT', 'SIGTERM']) {
    it(`finishes the write under way at ${signal}, and then ends with no temporary file`, function () {
      if (process.platform === 'win32') this.skip();
      box.write({ file: 'old' });
      const script = `
        const { writeFileAtomically } = require('./network/write-file.ts');
        function* content() { yield 'half'; process.kill(process.pid, '${signal}'); yield ' and half'; }
        writeFileAtomically(process.argv[1], content()).then(() => writeFileAtomically(process.argv[1], 'next'));`;
      const ended = spawnSync(process.execPath, ['-r', 'tsx/cjs', '-e', script, box.path('file')]);
      assert.equal(ended.signal, signal);
      assert.equal(readFileSync(box.path('file'), 'utf8'), 'half and half');
      assert.deepEqual(readdirSync(box.cwd), ['file']);
    });
  }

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
