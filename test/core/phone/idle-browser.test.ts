import assert from 'node:assert/strict';
import { bench, html, paragraphs, SITE } from './bench';

const idleBench = (routes, refresh = '0', options = {}) =>
  bench(routes, {
    ...options,
    set: { 'mb.idleDisplay.home': `${SITE}/`, 'mb.idleDisplay.refresh': refresh },
  });

describe('the idle browser', () => {
  it('shows what fits its window, and takes no input', async () => {
    const { run, log } = idleBench({ '/': `<a href="b">Link</a>${paragraphs(9)}` }, '0', { model: '430' });
    const { view, lines, focus, url } = await run('press ArrowDown', 'press Select');
    assert.deepEqual([view, lines, focus, url], ['idle', ['Link', 'Row 1'], null, `${SITE}/`]);
    assert.match(log(), /<a> does nothing/);
  });

  for (const [refresh, loads] of [
    ['0', 1],
    ['1', 13],
    ['30', 3],
  ]) {
    it(`loads ${loads} times in a minute with a refresh of ${refresh}`, async () => {
      const { run, requests } = idleBench({ '/': 'Hi' }, refresh);
      await run('wait 60');
      assert.equal(requests.length, loads);
    });
  }

  it('lets the header win until a reload fails, and keeps its content then', async () => {
    const routes = { '/': { headers: { Refresh: '7' }, body: html('First') } };
    const { run, requests } = idleBench(routes, '100');
    await run();
    routes['/'] = { status: 503 };
    await run('wait 106', 'expect text First');
    assert.equal(requests.length, 2);
    routes['/'] = '<br>';
    await run('wait 1', 'expect text XML Error');
  });
});
