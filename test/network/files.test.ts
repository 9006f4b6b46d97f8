import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderReader } from '../../network/files';

describe('folderReader', () => {
  let top;
  const at = (name) => path.join(top, name);
  const read = (name, root = 'app', limit) =>
    folderReader([at(root)], limit).read(`${pathToFileURL(top).href}/${name}`);

  before(() => {
    top = mkdtempSync(path.join(tmpdir(), 'microbrowser-files-'));
    for (const folder of ['app', 'app-private']) mkdirSync(at(folder));
    writeFileSync(at('app/..my page.html'), 'page');
    writeFileSync(at('app-private/notes'), 'private');
    symlinkSync(at('app-private'), at('app/out'), 'junction');
    symlinkSync(at('app'), at('alias'), 'junction');
  });
  after(() => rmSync(top, { recursive: true }));

  it('reads a file inside, whatever its query, and through a root that is a link', async () => {
    assert.equal(String(await read('app/..my%20page.html?a=1#b')), 'page');
    assert.equal(String(await read('alias/..my%20page.html', 'alias')), 'page');
  });

  it('gives undefined for a missing file', async () => {
    assert.equal(await read('app/missing'), undefined);
    assert.equal(await read('app/..my%20page.html/below'), undefined);
  });

  for (const name of ['app-private/notes', 'app/%2e%2e/app-private/notes', 'app/out/notes', 'missing']) {
    it(`refuses ${name}`, () => assert.rejects(read(name), { name: 'InputError', message: /outside/ }));
  }

  it('explains a folder, a large file and a URL that is no file', async () => {
    await assert.rejects(read('app'), /not a file/);
    await assert.rejects(read('app/..my%20page.html', 'app', 3), /4 bytes, over the limit of 3/);
    await assert.rejects(read('app/..%2fapp-private/notes'), /does not name a local file/);
    await assert.rejects(folderReader([top]).read('untitled:1'), /does not name a local file/);
  });
});
