import assert from 'node:assert/strict';
import { checkWithFiles } from '../../../../core/checks/check';
import { readDocument } from '../../../../core/documents/read-document';
import { imageBytesOf, LINKED_FILES } from '../../../../core/checks/topics/linked-files';
import { applyEdits } from '../../../../core/markup/edits';
import { greyPng, grid, jpegFile } from '../../media/convert/pictures';
import { bmpFile } from '../../media/images/bmp-file';
import { appFolder } from '../app-folder';
import { on, page } from '../helpers';

const bmp = (width, height = 1) => bmpFile({ width, rows: grid(width * 3, height, () => 0) });

describe('linked files', () => {
  let app;
  before(() => {
    app = appFolder({
      'menu.xhtml': '',
      'chart.php': '<?php',
      'Img/My logo.bmp': bmp(8),
      'fake.bmp': greyPng(1, 1),
      'empty.bmp': '',
      'rle.bmp': bmpFile({ width: 1, bits: 8, method: 1, palette: [0], rows: [[1, 0, 0, 1]] }),
      'cut.bmp': bmp(8).subarray(0, 60),
      'photo.jpg': jpegFile([[0]]),
      '312.bmp': bmp(312),
      '313.bmp': bmp(313),
      'big.bmp': bmp(300, 120),
      'big2.bmp': bmp(300, 120),
    });
  });

  async function check(body, { name = 'index.xhtml', kind = 'page', files = app.files, ...context } = {}) {
    const document = readDocument(page(body), kind, { fileName: name });
    const findings = await checkWithFiles(document, { ...on('650'), url: app.url(name), ...context }, files);
    return findings.filter(({ rule }) => rule in LINKED_FILES.rules);
  }

  const php = { name: 'index.php', kind: 'template' };
  for (const [body, rules, context] of [
    ['<a href="menu.xhtml?a=1&amp;b#top">x</a><a href="#top">x</a><a href="?page=2">x</a>', ''],
    ['<a href="search">x</a><a href="/app/gone.php">x</a><a href="list.do">x</a><a href="Img/">x</a>', ''],
    ['<a href="chart.php/a.html">x</a><a href="../outside.html">x</a><a href="Play:a.bmp">x</a>', ''],
    ['<img src="http://127.0.0.1:1/a.png"/><img src="//127.0.0.1:1/a.png"/><img src="chart.php?id=1"/>', ''],
    ['<a href="gone.xhtml">x</a><form action="gone.php"/>', 'missing-file missing-file'],
    ['<softkey index="1" action="SoftKey:Fetch;gone.xhtml"/>', 'missing-file'],
    ['<img src="gone/a.bmp"/>', 'missing-file'],
    ['<img src="gone.bmp"/>', '', { url: undefined }],
    ['<img src="<?= $name ?>.bmp"/><img src="313.bmp" width="<?= $w ?>" height="9"/>', '', php],
    ['<a href="gone.php?id=<?= $id ?>">x</a>', 'missing-file', php],
    ['{{ title }}<img src="static/a.bmp"/>', '', { name: 'index.j2', kind: 'template' }],
    ['<img src="Img/My%20logo.bmp"/><img src="Img/My logo.bmp"/><img src="312.bmp"/>', ''],
    ['<img src="fake.bmp"/><img src="empty.bmp"/>', 'unsupported-image unsupported-image'],
    ['<img src="/fake.bmp"/><img src="../rle.bmp"/>', 'unsupported-image rle-image', { name: 'Img/a.xhtml' }],
    ['<img src="cut.bmp"/>', 'damaged-image'],
    ['<img src="photo.jpg"/>', 'unsupported-image', on('650@4.0', '650@3.3')],
    ['<img src="photo.jpg"/>', 'jpeg-image', on('650@4.0')],
    ['<img src="photo.jpg"/>', 'jpeg-image', on('331@4.0')],
    ['<img src="313.bmp"/><img src="313.bmp" width="10"/>', 'image-too-wide image-too-wide'],
    ['<img src="313.bmp" width="10" height="10"/><img src="313.bmp" width="100%" height="10"/>', ''],
    ['<img src="312.bmp" width="400" height="10"/>', 'image-too-wide'],
    ['<img src="312.bmp"/>', 'image-too-wide', on('650', '450')],
    ['<img src="312.bmp"/>', 'image-too-wide', { idle: true }],
    ['<img src="big.bmp"/><img src="./big.bmp"/>', ''],
    ['<img src="big.bmp"/><img src="big2.bmp"/><img src="312.bmp"/>', 'images-too-large'],
  ]) {
    it(`finds ${rules || 'nothing'} in ${body}`, async () => {
      assert.equal((await check(body, context)).map(({ rule }) => rule).join(' '), rules);
    });
  }

  for (const [body, expected] of [
    ['<img src="img/my%20LOGO.bmp?v=2"/>', '<img src="Img/My%20logo.bmp?v=2"/>'],
    ['<a href="SoftKey:Fetch; Menu.xhtml">x</a>', '<a href="SoftKey:Fetch; menu.xhtml">x</a>'],
    ['<a href="./mneu.xhtml#a">x</a>', '<a href="./menu.xhtml#a">x</a>'],
  ]) {
    it(`fixes ${body}`, async () => {
      const [{ fixes }] = await check(body);
      assert.equal(applyEdits(page(body), fixes[0].edits), page(expected));
    });
  }

  it('asks only for web addresses on a page from the network, each once, and never for a form', async () => {
    const asked = [];
    const files = {
      read: async (url) => (asked.push(url), url.endsWith('chart') ? greyPng(1, 1) : undefined),
    };
    const body = `<img src="${app.url('fake.bmp')}"/><img src="/chart"/><a href="gone">x</a><a href="gone#a">x</a><form action="send"/>`;
    const findings = await check(body, { url: 'http://127.0.0.1/app/', files });
    assert.deepEqual(asked, ['http://127.0.0.1/chart', 'http://127.0.0.1/app/gone']);
    assert.equal(findings.map(({ rule }) => rule).join(' '), 'unsupported-image missing-file missing-file');
  });

  it('claims nothing about addresses that the reader refuses', async () => {
    assert.deepEqual(await check('<img src="a.bmp"/>', { url: 'http://127.0.0.1/' }), []);
  });

  it('counts each image once towards the budget', async () => {
    const document = readDocument(page('<img src="312.bmp"/><img src="./312.bmp"/><img src="gone.bmp"/>'));
    assert.equal(
      await imageBytesOf(document, { ...on('650'), url: app.url('a.xhtml') }, app.files),
      54 + 936,
    );
  });
});
