import assert from 'node:assert/strict';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { findProject } from '../../core/project/project';
import { pathBeside, resolvePath } from '../../core/base/file-urls';

/** Node's own conversions, as they work on Windows. */
const pathOf = (url) => fileURLToPath(url, { windows: true });
const urlOf = (file) => pathToFileURL(file, { windows: true }).href;

describe('paths on Windows', () => {
  for (const [page, top] of [
    ['file:///c%3A/My%20App/a.xhtml', 'c:'],
    [urlOf('C:\\My App\\a.xhtml'), 'C:'],
    [urlOf('\\\\nas\\share\\My App\\a.xhtml'), '\\\\nas\\share'],
  ]) {
    it(`looks for the project of ${page} no higher than ${top}`, async () => {
      const asked = [];
      assert.equal(await findProject(page, { read: async (url) => void asked.push(pathOf(url)) }), undefined);
      assert.deepEqual(asked, [`${top}\\My App\\microbrowser.json`, `${top}\\microbrowser.json`]);
    });
  }

  it('resolves what a project file names', () => {
    for (const [written, file] of [
      ['boot\\100% #1.cfg', 'c:\\app\\boot\\100% #1.cfg'],
      ['..\\site.cfg', 'c:\\site.cfg'],
      ['D:\\tftp root\\site.cfg', 'D:\\tftp root\\site.cfg'],
      ['D:/tftp/site.cfg', 'D:\\tftp\\site.cfg'],
      ['\\\\nas\\boot\\site.cfg', '\\\\nas\\boot\\site.cfg'],
    ]) {
      assert.equal(pathOf(resolvePath(written, 'file:///c%3A/app/microbrowser.json')), file);
    }
  });

  it('ignores letter case on drives and shares, and nowhere else', () => {
    assert.equal(pathBeside('file:///c%3A/my%20app/x', urlOf('C:\\My App\\Pages\\A.xhtml')), 'Pages/A.xhtml');
    assert.equal(pathBeside('file://nas/share/x', urlOf('\\\\NAS\\Share\\a.xhtml')), 'a.xhtml');
    assert.equal(pathBeside('file:///c%3A/app/x', urlOf('D:\\app\\a.xhtml')), undefined);
    assert.equal(pathBeside('file:///app/x', 'file:///App/a.xhtml'), undefined);
  });
});
