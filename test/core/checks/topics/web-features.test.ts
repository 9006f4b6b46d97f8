import assert from 'node:assert/strict';
import { findingsOf, itFinds, page } from '../helpers';

describe('rules for scripts, CSS and refreshing', () => {
  itFinds([
    ['<head><«script» src="a.js"/><«style»/></head>', 'unsupported-script unsupported-css'],
    ['<«link» rel="Stylesheet"/><«link» rel="icon"/>', 'unsupported-css unsupported-element'],
    ['<a «href»="javascript:go()">a</a>', 'unsupported-script'],
    ['<«meta» http-equiv="Refresh" content="5"/><«meta» name="author"/>', 'meta-refresh ignored-element'],
  ]);

  it('spells out the header that replaces a refresh', () => {
    const [{ message }] = findingsOf(page('<meta http-equiv="refresh" content="5; url=b"/>'), { idle: true });
    assert.match(message, /"Refresh: 5; url=b", or set mb\.idleDisplay\.refresh/);
  });

  it('warns that a script outside the head may be drawn', () => {
    assert.match(findingsOf(page('<script>go()</script>'))[0].message, /may be drawn/);
    assert.doesNotMatch(findingsOf(page('<head><script>go()</script></head>'))[0].message, /drawn/);
  });
});
