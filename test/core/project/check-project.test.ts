import assert from 'node:assert/strict';
import { checkProjectFile } from '../../../core/project/check-project';
import { memoryFiles, ROOT } from '../config/memory-files';

async function check(text, files = {}) {
  const problems = await checkProjectFile(text, `${ROOT}microbrowser.json`, memoryFiles(files));
  return problems.map(
    ({ start, end, severity, message }) => `${severity} ${text.slice(start, end)} ${message}`,
  );
}

describe('checking the project file', () => {
  it('names missing and malformed configuration files, and no password', async () => {
    const files = { 'good.cfg': '<sip/>', 'bad.cfg': '<sip a.password=hunter2 />' };
    assert.deepEqual(await check('{"version":1,"config":["good.cfg","gone.cfg","bad.cfg"]}', files), [
      'error "gone.cfg" gone.cfg: There is no such configuration file.',
      'error "bad.cfg" bad.cfg:1:17: A phone would not load this file. The XML is not well-formed here. The line has a password, so it is not quoted.',
    ]);
  });

  it('names the unusable files of forms and certificates', async () => {
    const forms = { a: { template: 'a.mustache', records: 'a.json' }, b: { template: 'b.mustache' } };
    const text = JSON.stringify({ version: 1, certificates: 'ca.pem', forms });
    assert.deepEqual(await check(text, { 'a.mustache': '', 'a.json': '[{} {}]' }), [
      'error "ca.pem" ca.pem: There is no such file, but microbrowser.json names it.',
      'error "a.json" a.json:1:5: A comma is missing before this.',
      'error "b.mustache" b.mustache: There is no such file, but microbrowser.json names it.',
    ]);
  });

  it('says which firmware a model gets instead', async () => {
    assert.deepEqual(await check('{"version":1,"models":[650,501],"firmware":"4.0"}'), [
      'info 501 The SoundPoint IP 501 does not run firmware 4.0, so it is checked with 3.1.',
    ]);
  });

  it("reports each of the reader's problems once", async () => {
    for (const text of ['{', '{"version":1,"config":"/a.cfg"}', '{"version":2,"config":"a.cfg"}']) {
      assert.equal((await check(text)).length, 1);
    }
  });
});
