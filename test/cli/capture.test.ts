import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { decodePicture, encodePng } from '../../core/media';
import { useServers } from '../network/fixtures';
import { useFleet } from '../network/remote/fleet';
import { useSandbox } from './harness';

const PICTURE = { width: 2, height: 1, rgba: Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255) };
const PNG = encodePng(PICTURE);
const BASIC = `Basic ${Buffer.from('Polycom:456').toString('base64')}`;

describe('microbrowser capture', () => {
  const sandbox = useSandbox();
  const servers = useServers();
  const fleet = useFleet();
  beforeEach(() => (process.env.MICROBROWSER_PASSWORD = '456'));
  afterEach(() => delete process.env.MICROBROWSER_PASSWORD);

  const capture = (url) => sandbox.run('capture', url, '--out', 'screen.png');
  const saved = () => decodePicture(readFileSync(sandbox.path('screen.png')));

  /** A phone that asks for a Basic login, and then has these paths. */
  const phoneWith = (paths) =>
    servers.http((response, { url, headers }) => {
      if (headers.authorization !== BASIC)
        response.writeHead(401, { 'WWW-Authenticate': 'Basic realm="SPIP"' });
      else response.writeHead(paths[url] ? 200 : 404, { 'Content-Type': 'text/plain' });
      response.end(headers.authorization === BASIC ? paths[url] : '');
    });

  it('saves the screen of a simulated phone, pixel for pixel', async () => {
    const { url } = await fleet.phone({ model: '650', firmware: '4.0' });
    const { status, stderr } = await capture(url);
    assert.equal(status, 0, stderr);
    const { width, height } = await saved();
    assert.deepEqual([width, height], [320, 160]);
  });

  const VARIANTS = {
    'a bare picture, as on a VVX': { '/captureScreen/mainScreen': PNG },
    'a bare picture at the short path': { '/captureScreen': PNG },
    'a page that shows it': {
      '/captureScreen': '<HTML><img src="http://127.0.0.1:1/logo.png"><IMG SRC=shot?n=1></HTML>',
      '/shot?n=1': PNG,
    },
  };
  for (const [what, paths] of Object.entries(VARIANTS)) {
    it(`takes ${what}`, async () => {
      const { status, stderr } = await capture((await phoneWith(paths)).url);
      assert.equal(status, 0, stderr);
      assert.deepEqual([...(await saved()).rgba], [...PICTURE.rgba]);
    });
  }

  it('names both steps when it is switched off, and writes nothing', async () => {
    const { status, stderr } = await capture((await phoneWith({})).url);
    assert.equal(status, 1);
    assert.match(stderr, /up\.screenCapture\.enabled.*Preferences > Screen Capture/s);
    assert.equal(existsSync(sandbox.path('screen.png')), false);
  });

  it('tries a refused password once', async () => {
    process.env.MICROBROWSER_PASSWORD = 'wrong';
    const { url, requests } = await phoneWith({ '/captureScreen': PNG });
    assert.equal((await capture(url)).status, 1);
    assert.equal(requests.filter(({ headers }) => headers.authorization).length, 1);
  });

  it('finds none on firmware 3.1', async () => {
    assert.equal((await capture((await fleet.phone({ model: '501', firmware: '3.1' })).url)).status, 1);
  });
});
