import assert from 'node:assert/strict';
import { Traffic } from '../../../client/preview/traffic';
import { bench, html, SITE } from '../../core/phone/bench';

const PAGE = 'file:///page.xhtml';

function typist() {
  const files = { [PAGE]: html('') };
  const { phone } = bench({}, { files });
  const traffic = new Traffic();
  phone.onLog((entry) => traffic.add(entry));
  phone.log('Earlier.');
  phone.open(PAGE);
  return {
    edit(body) {
      files[PAGE] = html(body);
      traffic.forgetPage(PAGE);
      phone.reloadInPlace();
    },
    async messages() {
      await phone.settled();
      traffic.reportAgain();
      return traffic.takeChanges().added.map(({ entry }) => entry.message);
    },
  };
}

describe('Traffic', () => {
  it('has only what the latest version of a page causes', async () => {
    const { edit, messages } = typist();
    const body = `<p><img src="${SITE}/a.bmp"/></p><script/><softkey index="1"/>`;
    for (let length = 1; length <= body.length; length++) {
      edit(body.slice(0, length));
      assert.ok((await messages()).length <= 5);
    }
    assert.deepEqual(
      (await messages()).map((message) => message.split(' ', 2).join(' ')),
      ['Earlier.', 'Ignored <script>:', `GET ${SITE}/a.bmp:`, 'Left out', 'Ignored the'],
    );
    edit('<p>Tea</p>');
    assert.deepEqual(await messages(), ['Earlier.']);
  });

  it('never gets the error of a version that was mended before it had loaded', async () => {
    const { edit, messages } = typist();
    edit('<p>');
    edit('<p/>');
    assert.deepEqual(await messages(), ['Earlier.']);
  });

  it('reports each change once, and keeps 200 entries', () => {
    const traffic = new Traffic();
    const note = () => traffic.add({ type: 'note', time: 0, message: 'Ignored Select.' });
    for (let count = 0; count < 200; count++) note();
    assert.equal(traffic.takeChanges().added.length, 200);
    assert.equal(traffic.takeChanges(), undefined);
    note();
    const { added, removed } = traffic.takeChanges();
    assert.deepEqual([added.map(({ id }) => id), removed], [[201], [1]]);
  });
});
