import assert from 'node:assert/strict';
import { findingsOf, inForm, itFinds, itFixes, on, page } from '../helpers';

const hidden = (name, value) => `<input type="hidden" name="${name}" value="${value}"/>`;
const KEY = '<softkey index="1" action="SoftKey:Submit"/>';

describe('form rules', () => {
  itFinds([
    [inForm(hidden('a', 'x'.repeat(98))), ''],
    [inForm(hidden('a', 'x'.repeat(99))), 'get-form-too-long'],
    [inForm(hidden('a', '/'.repeat(33))), 'get-form-too-long'],
    [inForm(`<input type="checkbox" name="a" value="${'x'.repeat(99)}"/>`), ''],
    [inForm(hidden('a', 'é'.repeat(99)), ' method="POST" action="?a=1"'), ''],
    [inForm('<input type="radio" name="a" value="&#233;"/>'), 'get-form-not-ascii'],
    [inForm('<«form»/>'), 'nested-form'],
    ['<«input» name="a"/>', 'input-outside-form'],
    ['<form><input name="a"/><a href="SoftKey:Submit">Go</a></form>', ''],
    [`<«form»><input name="a"/>${KEY}</form><a href="b">b</a>`, 'form-submit-key-only'],
    [`<form>${hidden('a', 'b')}${KEY}</form>`, 'form-without-submit no-xml-api', on('601')],
  ]);
  itFixes([
    ['<form><input name="a"/></form>', inForm('<input name="a"/>')],
    [`<form><input name="a"/>${KEY}</form>`, inForm(`<input name="a"/>${KEY}`)],
    [inForm(hidden('a', 'é')), inForm(hidden('a', 'é'), ' method="post"')],
    [
      inForm(hidden('a', 'x'.repeat(99)), " method='get'"),
      inForm(hidden('a', 'x'.repeat(99)), ' method="post"'),
    ],
    [
      inForm('', ' action="/b?a=1+2&amp;c=%22%26"'),
      inForm(hidden('a', '1 2') + hidden('c', '&quot;&amp;'), ' action="/b"'),
    ],
  ]);

  it('does not move a query that hidden fields would change', () => {
    for (const query of ['a=%E9', 'a=%0A', '=1', 'taken=1']) {
      const [finding] = findingsOf(page(inForm('<input name="taken"/>', ` action="b?${query}"`)));
      assert.deepEqual([finding.rule, finding.fixes], ['get-action-query', []]);
    }
  });
});
