import assert from 'node:assert/strict';
import { bench } from './bench';

describe('the cause of an XML error', () => {
  for (const [body, cause] of [
    ['<p>Tom & Jerry', /invalid token\)\. [^<]*&amp;[^<]*$/],
    ['<p>a<br>b &nbsp;</p>', /undefined entity\. [^<]*nbsp[^<]*$/],
    ['<p>a<br>b</p><p>Tom & Jerry</p>', /mismatched tag\. .*<br> must be closed/],
  ]) {
    it(`is the mistake at which the phone stops in ${body}`, async () => {
      const { phone, run } = bench({ '/': body });
      await run('open /');
      assert.match(phone.failure, cause);
    });
  }
});
