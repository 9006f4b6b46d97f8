import assert from 'node:assert/strict';
import { crawl } from '../../../core/crawl/crawl';
import { shortfallOf } from '../../../core/crawl/report';
import { resolveTarget } from '../../../core/facts/target';
import { VirtualClock } from '../../../core/phone/virtual-clock';

const target = resolveTarget();
const links = (...names) => names.map((name) => `<a href="${name}">Go</a>`).join('');

function crawlApp(bodyOf, { clock = new VirtualClock(), ...options } = {}) {
  async function send({ url }) {
    const body = await bodyOf(new URL(url).pathname);
    const bytes =
      typeof body === 'string' ? new TextEncoder().encode(`<html><body>${body}</body></html>`) : body;
    return { status: 200, statusText: 'OK', headers: [], body: bytes };
  }
  const phone = {
    target,
    parameters: new Map(),
    transport: { send },
    clock,
    timeoutClock: new VirtualClock(),
  };
  const checks = { project: undefined, modelGroups: [{ targets: [target], settings: undefined }] };
  return crawl('http://localhost/', { phone, checks, ...options });
}

const namesOf = ({ pages }) => pages.map(({ name }) => name);

describe('a crawl', () => {
  it('keeps the order of the links, whichever page answers first', async () => {
    let release;
    const slow = new Promise((resolve) => (release = resolve));
    const report = await crawlApp((path) => {
      if (path === '/b') setImmediate(release, 'Hi');
      return { '/': links('a', 'b'), '/a': slow, '/b': 'Hi' }[path];
    });
    assert.deepEqual(namesOf(report), ['/', '/a', '/b']);
    assert.equal(shortfallOf(report), undefined);
  });

  for (const [bound, words] of [
    ['cancelled', /was cancelled/],
    ['time', /after 10 minutes/],
  ]) {
    it(`keeps what has arrived, and blames no hanging page, when it ends by "${bound}"`, async () => {
      const [user, clock] = [new AbortController(), new VirtualClock()];
      const stop = () => (bound === 'time' ? clock.advance(600_000) : user.abort());
      const hang = () => new Promise(() => void setImmediate(stop));
      const report = await crawlApp((path) => (path === '/' ? links('a') : hang()), {
        clock,
        signal: user.signal,
      });
      assert.deepEqual(namesOf(report), ['/']);
      assert.deepEqual(report.pages[0].findings, []);
      assert.match(shortfallOf(report), words);
      assert.equal(clock.timerCount, 0);
    });
  }

  it('bounds the number of images and their bytes', async () => {
    const images = Array.from({ length: 30 }, (_, index) => `<img src="${index}.bmp"/>`).join('');
    const serving = (bytes) => (path) => (path === '/' ? images : bytes);
    const many = await crawlApp(serving(new Uint8Array(1)), { maxPages: 2 });
    assert.deepEqual([many.images, many.cutShortBy], [10, 'images']);
    const large = await crawlApp(serving(new Uint8Array(8 * 2 ** 20)));
    assert.deepEqual([large.images, large.cutShortBy], [8, 'bytes']);
  });
});
