import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { createServer } from 'node:https';
import { blackBmp } from '../core/phone/bench';
import { selfSigned, useServers } from '../network/fixtures';
import { page, useSandbox } from './harness';

const project = (settings) => ({ 'microbrowser.json': JSON.stringify({ version: 1, ...settings }) });

describe('the command line with a running app', () => {
  const sandbox = useSandbox();
  const servers = useServers();

  it('trusts the certificates of --ca and of the project', async () => {
    const keys = selfSigned();
    const { host } = await servers.listen(createServer(keys, (_, response) => response.end(page('Hi'))));
    const statuses = async (...args) => [
      (await sandbox.run('render', `https://${host}/`, ...args)).status,
      (await sandbox.run('lint', `https://${host}/`, ...args)).status,
    ];
    sandbox.write({ 'ca.pem': keys.cert, 'ca.der': new X509Certificate(keys.cert).raw });
    assert.deepEqual(await statuses(), [1, 2]);
    assert.deepEqual(await statuses('--ca', 'ca.pem'), [0, 0]);
    assert.deepEqual(await statuses('--ca', 'ca.der'), [0, 0]);
    sandbox.write(project({ certificates: ['ca.pem'] }));
    assert.deepEqual(await statuses(), [0, 0]);
  });

  it('refuses a --ca that is missing or no certificate', async () => {
    sandbox.write({ 'a.xhtml': page('Hi') });
    for (const [file, message] of [
      ['none.pem', /no certificate file/],
      ['a.xhtml', /not a certificate/],
    ]) {
      const { status, stderr } = await sandbox.run('render', 'a.xhtml', '--ca', file);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });

  it('renders a template through the app URL, and refuses its source without one', async () => {
    const url = await sandbox.serve((request, response) => response.end(page(`Ran ${request.url}`)));
    sandbox.write({ 'menu.php': page('<?php echo 1; ?>'), 'next.php': page('<?php echo 2; ?>') });
    assert.match((await sandbox.run('render', 'menu.php')).stderr, /is a program.*appUrl/);
    sandbox.write(project({ appUrl: `${url}/app/` }));
    assert.deepEqual((await sandbox.json('render', 'menu.php')).value.lines, ['Ran /app/menu.php']);
    const { value } = await sandbox.json('render', 'menu.php', '--step', 'open next.php');
    assert.deepEqual(value.lines, ['Ran /app/next.php']);
  });

  for (const method of ['get', 'post']) {
    it(`answers a local ${method} form from the project, also on Refresh`, async () => {
      sandbox.write({
        ...project({ forms: { greet: { template: 'greet.mustache' } } }),
        'a.xhtml': page(
          `<form action="greet" method="${method}"><input name="who"/><input type="submit"/></form>`,
        ),
        'greet.mustache': page('Hi {{form.who}}'),
      });
      const steps = ['type Zoë', 'follow Submit', 'softkey Refresh'].flatMap((step) => ['--step', step]);
      assert.deepEqual((await sandbox.json('render', 'a.xhtml', ...steps)).value.lines, ['Hi Zoë']);
      assert.deepEqual((await sandbox.json('render', 'greet.mustache')).value.lines, ['Hi']);
    });
  }

  it('lints the images of a URL from where it redirects to, and fetches no link', async () => {
    const images =
      '<img src="ok.bmp"/><img src="ok.bmp"/><img src="gone.bmp"/><img src="text.bmp"/><img src="down.bmp"/>';
    const answers = {
      '/': [302, ''],
      '/app/': [200, page(`${images}<a href="delete">Delete</a>`)],
      '/app/ok.bmp': [200, blackBmp(4, 4)],
      '/app/gone.bmp': [404, ''],
      '/app/text.bmp': [200, blackBmp(4, 4).subarray(0, 30)],
      '/app/down.bmp': [503, ''],
    };
    const { url, requests } = await servers.http((response, request) => {
      const [status, body] = answers[request.url] ?? [404, ''];
      response.writeHead(status, { Location: '/app/' }).end(body);
    });
    const { value, stderr } = await sandbox.json('lint', `${url}/`);
    assert.deepEqual(
      value.map(({ rule }) => rule),
      ['missing-file', 'damaged-image'],
    );
    assert.match(stderr, /down.bmp: the server answered 503/);
    assert.deepEqual(
      requests.map((request) => request.url),
      Object.keys(answers),
    );
  });
});
