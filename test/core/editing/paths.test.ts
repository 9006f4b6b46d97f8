import assert from 'node:assert/strict';
import { readDocument } from '../../../core/documents/read-document';
import { completePaths } from '../../../core/editing/complete-paths';
import { linksOf } from '../../../core/editing/links';
import { appFolder } from '../checks/app-folder';

const NAMES = ['a.png', 'logo.bmp', 'menu.xhtml', 'find.php', '.secret.bmp', 'sub/b & c.bmp', 'sub/b.xhtml'];

describe('paths in the editor', () => {
  let app;
  before(() => (app = appFolder(Object.fromEntries(NAMES.map((name) => [name, ''])))));

  const suggest = (marked, name = 'index.xhtml') =>
    completePaths(marked.replace('|', ''), marked.indexOf('|'), app.url(name), app.files);

  for (const [marked, labels, name] of [
    ['<img src="|"/>', 'logo.bmp a.png sub/'],
    ['<a href="m|">', 'menu.xhtml find.php sub/'],
    ['<form action="|">', 'find.php menu.xhtml sub/'],
    ['<softkey action="SoftKey:Fetch;sub/|"/>', 'b.xhtml'],
    ['<img src="/|"/>', 'logo.bmp a.png sub/', 'sub/b.xhtml'],
    ['<img src="../|"/>', 'logo.bmp a.png sub/', 'sub/b.xhtml'],
    ...[
      '<img src="../|"/>',
      '<softkey action="|"/>',
      '<a href="Key:|">',
      '<a href="a?|">',
      '<a name="|">',
    ].map((marked) => [marked, '']),
  ]) {
    it(`offers ${labels || 'nothing'} at ${marked}`, async () => {
      assert.equal((await suggest(marked, name)).map(({ label }) => label).join(' '), labels);
    });
  }

  for (const [marked, label, expected] of [
    ['<img src="sub/o|ld.bmp?v=1"/>', 'b & c.bmp', '<img src="sub/b%20%26%20c.bmp?v=1"/>'],
    ['<img src="o|ld/b.bmp"/>', 'sub/', '<img src="sub/b.bmp"/>'],
    ['<img src=|/>', 'logo.bmp', '<img src="logo.bmp"/>'],
  ]) {
    it(`completes ${marked}`, async () => {
      const { start, end, text, after = '' } = (await suggest(marked)).find((item) => item.label === label);
      const source = marked.replace('|', '');
      assert.equal(source.slice(0, start) + text + after + source.slice(end), expected);
    });
  }

  it('links web addresses, and paths that lead to a file', async () => {
    const text = `<html><img src="/logo.bmp"/><a href="gone.xhtml"/><a href="Key:Line1"/><form action="find.php?q=1"/>
      <softkey action="SoftKey:Fetch;sub/b.xhtml"/><a href="http://127.0.0.1/?a&amp;b"/></html>`;
    const links = await linksOf(readDocument(text), app.url('index.xhtml'), app.files);
    assert.deepEqual(
      Object.fromEntries(links.map(({ start, end, target }) => [text.slice(start, end), target])),
      {
        '/logo.bmp': app.url('logo.bmp'),
        'find.php': app.url('find.php'),
        'sub/b.xhtml': app.url('sub/b.xhtml'),
        'http://127.0.0.1/?a&amp;b': 'http://127.0.0.1/?a&b',
      },
    );
  });
});
