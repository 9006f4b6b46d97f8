import assert from 'node:assert/strict';
import { resolveAddress, shortAddress } from '../../../client/workspace/address';

const folders = ['file:///my%20app/'];
const existing = ['', 'menu.xhtml', 'a%20b/', 'a%20b/caf%C3%A9.xhtml'].map((path) => folders[0] + path);
const resolve = (typed, page = null) =>
  resolveAddress(typed, { page, folders, exists: async (url) => existing.includes(url) });

describe('the address bar', () => {
  for (const [typed, url, page] of [
    [' HTTP://127.0.0.1:81/a b ', 'http://127.0.0.1:81/a%20b'],
    ['"https://localhost/"', 'https://localhost/'],
    ['localhost', 'http://localhost/'],
    ['localhost?q=1', 'http://localhost/?q=1'],
    ['localhost:8000/index.php?q=a', 'http://localhost:8000/index.php?q=a'],
    ['[::1]:8000', 'http://[::1]:8000/'],
    [':8000/menu', 'http://localhost:8000/menu'],
    ['/other.php', 'http://localhost:81/other.php', 'http://localhost:81/app/a.php'],
    ['other.php', 'http://localhost:81/app/other.php', 'http://localhost:81/app/a.php'],
    ['?page=2', 'http://localhost:81/a.php?page=2', 'http://localhost:81/a.php'],
    ['menu.xhtml', 'file:///my%20app/menu.xhtml'],
    ['/my app/menu.xhtml', 'file:///my%20app/menu.xhtml'],
    ['a b\\café.xhtml', 'file:///my%20app/a%20b/caf%C3%A9.xhtml'],
    ['a b/search?q=ada', 'file:///my%20app/a%20b/search?q=ada'],
    ['C:\\app\\a b.xhtml', 'file:///C:/app/a%20b.xhtml'],
  ]) {
    it(`opens ${typed}`, async () => assert.equal(await resolve(typed, page), url));
  }

  for (const [typed, cause] of [
    ['mneu.xhtml', /no file "mneu.xhtml"/],
    ['ftp://localhost/a', /not ftp: addresses/],
    ['Key:Home', /not Key: addresses/],
    ['two words', /not an address/],
    ['localhost:99999', /not an address/],
  ]) {
    it(`refuses ${typed}`, () => assert.rejects(resolve(typed), { name: 'InputError', message: cause }));
  }

  it('shows a file of the workspace by a path that opens it again', async () => {
    for (const url of ['file:///my%20app/a%20b/caf%C3%A9.xhtml', 'file:///my%20app/a%20b/search?q=a+b']) {
      assert.match(shortAddress(url, folders), /^a b\//);
      assert.equal(await resolve(shortAddress(url, folders)), url);
    }
  });
});
