import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { page, useSandbox } from './harness';

describe('lint of what a server sends', () => {
  const sandbox = useSandbox();
  const serving = (headers, body) =>
    sandbox.serve((_, response) => response.writeHead(200, headers).end(body));

  for (const flags of [[], ['--crawl']]) {
    const rulesAt = async (url) => (await sandbox.json('lint', url, ...flags)).value.map(({ rule }) => rule);

    it(`${['lint', ...flags].join(' ')} blames the headers`, async () => {
      const latin = { 'Content-Type': 'text/html; charset=ISO-8859-1' };
      assert.deepEqual(await rulesAt(await serving({ 'Content-Encoding': 'gzip' }, gzipSync(page('Hi')))), [
        'compressed-page',
      ]);
      assert.ok(
        (await rulesAt(await serving(latin, Buffer.from(page('Zoë'), 'latin1')))).includes('header-encoding'),
      );
      assert.deepEqual(await rulesAt(await serving(latin, page('Zoe'))), []);
    });

    it(`${['lint', ...flags].join(' ')} writes SARIF with relative locations`, async () => {
      const url = await serving({}, page('A & B'));
      const { stdout } = await sandbox.run('lint', `${url}/p?a[]=1|2`, '--format', 'sarif', ...flags);
      const [{ results, tool }] = JSON.parse(stdout).runs;
      const uris = stdout.match(/(?<="uri": ")[^"]*/g);
      assert.deepEqual([...new Set(uris)], [`127.0.0.1%3A${new URL(url).port}/p%3Fa%5B%5D%3D1%7C2`]);
      assert.match(results[0].webRequest.target, /^http:.*\/p\?a/);
      assert.ok(tool.driver.rules.every(({ shortDescription, help }) => shortDescription.text && help.text));
    });
  }
});
