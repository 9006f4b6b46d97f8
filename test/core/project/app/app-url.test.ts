import assert from 'node:assert/strict';
import { appUrlOf } from '../../../../core/project/app/app-url';
import { findProject } from '../../../../core/project/project';
import { memoryFiles, ROOT } from '../../config/memory-files';

async function urlOf(path, fields = { appUrl: 'http://localhost:8080/phone', appRoot: 'app' }) {
  const files = memoryFiles({ 'microbrowser.json': JSON.stringify({ version: 1, ...fields }) });
  return appUrlOf(await findProject(ROOT, files), ROOT + path);
}

describe('appUrlOf', () => {
  for (const [path, served] of [
    ['app/news/today.php', 'news/today.php'],
    ['app/a%20b%23.php', 'a%20b%23.php'],
    ['app/index.php', ''],
    ['app/news/Default.aspx', 'news/'],
    ['app/index.xhtml', 'index.xhtml'],
    ['app/reindex.php', 'reindex.php'],
  ]) {
    it(`finds ${path} at /${served}`, async () => {
      assert.equal(await urlOf(path), `http://localhost:8080/phone/${served}`);
    });
  }

  it('knows no URL outside appRoot, or without appUrl', async () => {
    assert.equal(await urlOf('application/a.php'), undefined);
    assert.equal(await urlOf('a.php', {}), undefined);
  });
});
