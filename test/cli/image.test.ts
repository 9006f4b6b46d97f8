import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { greyPng } from '../core/media/convert/pictures';
import { page, useSandbox } from './harness';

describe('microbrowser image', () => {
  const sandbox = useSandbox();
  beforeEach(() => sandbox.write({ 'a.png': greyPng(624, 20), 'bad.png': 'text' }));

  it('writes a BMP beside the original, which lint accepts', async () => {
    sandbox.write({ 'index.xhtml': page('<img src="a.bmp"/>') });
    const stdout = 'a.bmp: 312x10, 4-bit, 1678 bytes\n';
    assert.deepEqual(await sandbox.run('image', 'a.png'), { status: 0, stdout, stderr: '' });
    assert.deepEqual((await sandbox.json('lint', 'index.xhtml')).value, []);
  });

  it('takes the model from the project file, and gives a BMP another name', async () => {
    await sandbox.run('image', 'a.png', '--out', 'img/b.bmp', '--width', '174');
    sandbox.write({ 'microbrowser.json': '{"version":1,"models":["331"]}' });
    assert.match((await sandbox.run('image', 'img/b.bmp', '--idle')).stdout, /b-phone\.bmp: 87x3, 1-bit/);
  });

  it('replaces a file only with --force', async () => {
    sandbox.write({ 'a.bmp': 'mine' });
    assert.equal((await sandbox.run('image', 'a.png')).status, 1);
    assert.equal(readFileSync(sandbox.path('a.bmp'), 'utf8'), 'mine');
    assert.equal((await sandbox.run('image', 'a.png', '--force')).status, 0);
    assert.equal(readFileSync(sandbox.path('a.bmp')).length, 1678);
  });

  it('carries on after a picture that it cannot read', async () => {
    const { status, stdout, stderr } = await sandbox.run('image', 'bad.png', 'a.png');
    assert.equal(status, 2);
    assert.match(stderr, /bad\.png: The file is not a PNG/);
    assert.match(stdout, /^a\.bmp/);
  });

  for (const [args, message] of [
    ['gone.png', /no file or folder/],
    ['.', /not a file/],
    ['a.gif', /would both become/],
    ['bad.png --out a.bmp', /give one picture/],
    ['--out a.png', /must end in \.bmp/],
    ['--width 0', /whole number/],
    ['--model 999', /Unknown model/],
  ]) {
    it(`writes nothing for a.png ${args}`, async () => {
      sandbox.write({ 'a.gif': '' });
      const { status, stderr } = await sandbox.run('image', 'a.png', ...args.split(' '));
      assert.match(stderr, message);
      assert.deepEqual([status, existsSync(sandbox.path('a.bmp'))], [2, false]);
    });
  }
});
